"""A study's results in the units of the rest of the page. Files keep metres and fractions."""

from engine.errors import NotApplicable
from engine.studies.outputs import OUTPUTS, Reading

__all__ = ["shown_title", "shown_value"]

_PERCENT = ("efficacy", "strain", "yielding_efficacy", "column_share", "layers_strain")


def _unit(output: str) -> tuple[str, float]:
    unit = OUTPUTS[output].unit
    if unit == "m" and "settlement" in output:
        return "mm", 1000.0
    return ("%", 100.0) if output in _PERCENT and not unit else (unit or "–", 1.0)


def shown_title(output: str) -> str:
    return f"{OUTPUTS[output].label} ({_unit(output)[0]})"


def shown_value(output: str, reading: Reading) -> float | None:
    return None if isinstance(reading, NotApplicable) else _unit(output)[1] * reading
