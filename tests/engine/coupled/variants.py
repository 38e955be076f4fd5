"""The section's elements with one thing or another switched off, to compare with simpler models."""

from dataclasses import replace
from unittest.mock import patch

from engine.common.progress import quiet
from engine.methods.coupled import CoupledInput, construction
from engine.methods.coupled.setup.body import MeshZone, build_body
from engine.methods.coupled.solver.material import Elastic


def construct(design, *, linear=False, endless=False):
    """`linear` ground keeps its given modulus; an `endless` fill is a strip between rollers."""
    given = CoupledInput.from_design(design)
    if endless:
        width, axes = 1.5 * given.section.spacing, given.section.axes[:2]
        strip = replace(given.section, crest=width, toe=width, width=width, axes=axes)
        given = replace(given, section=strip, surcharge_taper=0.0)

    def body(*arguments):
        built = build_body(*arguments)
        ground = [Elastic(layer.modulus, layer.poisson_ratio) for layer in design.ground]
        return replace(built, materials=[*built.materials[: MeshZone.GROUND], *ground])

    with patch.object(construction, "build_body", body if linear else build_body):
        return construction.Construction(given, quiet)
