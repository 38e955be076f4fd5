"""Finite element runs that several test files share."""

from functools import cache

from engine.design import Columns, Design, Embankment, Geosynthetic, GroundLayer, load
from engine.inputs.coupled import CoupledOptions
from engine.methods.coupled import CoupledInput, run_coupled

SMALL = Design(
    embankment=Embankment(height=2, crest_width=6, side_slope=2, surcharge=10),
    columns=Columns(length=5, strength=800),
    geosynthetics=(Geosynthetic(level=0.2, stiffness=2000, strength=150),),
    ground=(GroundLayer(thickness=5),),
    coupled=CoupledOptions(
        mesh="coarse", refinement=0.7, lifts=3, steps_per_lift=3, steps_per_decade=3
    ),
)
"""An ordinary embankment that takes a fraction of a second."""


@cache
def run(design, every_stage=False):
    return run_coupled(CoupledInput.from_design(design), every_stage=every_stage)


def small(**changes):
    """A run of the small embankment; `columns__length` stands for `columns.length`."""
    return run(SMALL.replace({key.replace("__", "."): value for key, value in changes.items()}))


def coarse(example):
    return run(load(example).replace({"coupled.mesh": "coarse"}))
