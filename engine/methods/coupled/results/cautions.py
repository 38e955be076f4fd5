"""The warnings that a finished run earns."""

from collections.abc import Iterator, Sequence

from engine.methods.coupled.circles.statics import driving_force
from engine.methods.coupled.results.result import CoupledStage
from engine.methods.coupled.setup.body import MeshZone
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.solver.material import Elastic
from engine.methods.coupled.solver.model import CoupledModel
from engine.notation.working import figure

__all__ = ["cautions"]

_LARGE_SETTLEMENT = 0.2
"""Of the fill height or the ground depth, whichever is less."""
_NEAR_STRENGTH = 0.9
_STATICS_ERROR = 0.1


def cautions(
    given: CoupledInput, model: CoupledModel, ends: Sequence[CoupledStage]
) -> Iterator[str]:
    """`ends` are the end of construction and the end of consolidation."""
    for limit in dict.fromkeys(stage.search_limit for stage in ends if stage.search_limit):
        when = " and the ".join(s.label.lower() for s in ends if s.search_limit == limit)
        yield (
            f"At the {when} the critical circle lies on {limit}. "
            "A circle beyond that limit may have a lower factor of safety."
        )
    section, settlement = given.section, ends[-1].max_settlement
    if settlement > _LARGE_SETTLEMENT * min(section.height, section.depth):
        yield (
            f"A settlement of {settlement:.2f} m is large for a small-strain analysis, which "
            "neither follows the change of shape nor buoys the fill that sinks below the water."
        )
    yield from _statics(given, ends)
    yield from _columns(given, model, ends)
    yield from _sheets(given, ends)


def _statics(given: CoupledInput, ends: Sequence[CoupledStage]) -> Iterator[str]:
    for stage in ends:
        acting, exact = stage.safety.acting, driving_force(given, stage.safety.circle)
        if abs(acting - exact) > _STATICS_ERROR * abs(exact):
            yield (
                f"At the {stage.label.lower()} the acting sum on the critical circle is "
                f"{figure(acting, 3)} kN/m, where statics asks for {figure(exact, 3)} kN/m. The "
                "factor of safety is uncertain by as much; try a finer mesh."
            )


def _columns(
    given: CoupledInput, model: CoupledModel, ends: Sequence[CoupledStage]
) -> Iterator[str]:
    if not given.section.axes or not isinstance(given.column, Elastic):
        return
    if given.column.shear_strength is None:
        yield (
            "On a slip circle the elastic columns resist with the shear that they carry and no "
            "more, which draws the factor of safety towards 1. Only deep-mixed columns with a "
            "given strength have a reserve. Bending and breaking are not checked."
        )
        return
    inside = model.body.material == MeshZone.COLUMN
    level = max(float(stage.fields.stress_level[inside].max(initial=0)) for stage in ends)
    if level > 1:
        yield (
            f"The elastic columns are stressed locally to {level:.2f} times their strength. "
            "Real columns would yield there, and settle more."
        )


def _sheets(given: CoupledInput, ends: Sequence[CoupledStage]) -> Iterator[str]:
    for index, sheet in enumerate(given.sheets):
        tension = max(stage.max_tension[index] for stage in ends)
        if sheet.tension is None:
            yield (
                f"Geosynthetic {index + 1} has no strength given, so it stays elastic and resists "
                "on a slip circle with its tension alone."
            )
        elif tension > _NEAR_STRENGTH * sheet.tension.limit:
            yield (
                f"Geosynthetic {index + 1} reaches {tension:.3g} of its {sheet.tension.limit:.3g} "
                "kN/m. The model lets it stretch without end, where a real one would tear."
            )
