"""A study's results in the units of the rest of the page. Files keep metres and fractions."""

from dashboard.content.reader import amount, quantity, reader, unit
from dashboard.content.words import field_of
from engine.common.errors import NotApplicable
from engine.inputs.fields import Quantity
from engine.notation.customary import unit_for
from engine.studies.outputs import OUTPUTS, Reading

__all__ = ["per_run", "run_name", "shown_input", "shown_title", "shown_value"]

_PERCENT = ("efficacy", "strain", "yielding_efficacy", "column_share", "layers_strain")


def _unit(output: str) -> tuple[str, float]:
    own = OUTPUTS[output].unit
    if own == "m" and "settlement" in output:
        return unit("mm"), amount(1000.0, "mm")
    return ("%", 100.0) if output in _PERCENT and not own else unit_for(own or "–", reader().units)


def shown_title(output: str) -> str:
    return f"{OUTPUTS[output].label} ({_unit(output)[0]})"


def shown_value(output: str, reading: Reading) -> float | None:
    return None if isinstance(reading, NotApplicable) else _unit(output)[1] * reading


def shown_input(key: str, value: float) -> float:
    """An input's value in the unit of its field."""
    field = field_of(key)
    return float(f"{quantity(field).scale * value:.10g}") if isinstance(field, Quantity) else value


def run_name() -> str:
    """The length of embankment that quantities and costs are given for."""
    return "metre" if reader().units == "si" else "foot"


def per_run(per_metre: float) -> float:
    return per_metre / amount(1.0, "m")
