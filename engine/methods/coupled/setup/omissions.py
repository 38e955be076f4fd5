"""What a design holds that the finite elements of its section leave out."""

from collections.abc import Iterator

from engine.design import Design
from engine.notation.working import figure

__all__ = ["omissions"]


def omissions(design: Design) -> Iterator[str]:
    """Each completes the sentence `These elements leave out …`."""
    fill, columns = design.embankment, design.columns
    yield "creep"
    if design.consolidation.buoyancy:
        yield "the buoyancy of sunken fill"
    if not design.stages:
        days = figure(design.coupled.construction_time)
        loads = "fill and then surcharge are" if fill.surcharge else "the fill is"
        yield f"the handover (without stages, {loads} placed steadily over {days} days)"
    if passing := design.applied_stress - design.lasting_stress:
        yield f"the {figure(passing, 3)} kPa of passing traffic, in the factor of safety too"
    if fill.construction_load:
        yield f"the {figure(fill.construction_load, 3)} kPa of plant on each lift"
    if design.consolidation.base_drains:
        yield "drainage into the firm base"
    if columns.kind == "stone":
        yield "smear and well resistance at the stone"
    if any(layer.permeability_index for layer in design.ground):
        yield "the fall of permeability as the ground compresses"
    if any(layer.reloading_modulus for layer in design.ground):
        yield "the reloading modulus (ground swells by its κ)"
