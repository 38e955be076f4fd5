"""A whole design, and the files and links that hold it."""

from functools import partial
from typing import TYPE_CHECKING

from engine.common.moved import moved_out
from engine.design.case import dump_case, example_names, load
from engine.design.design import Design
from engine.design.starts import new_design
from engine.inputs.drains import Drains
from engine.inputs.grid import Grid
from engine.inputs.ground import GroundLayer, Water
from engine.inputs.platform import Platform
from engine.inputs.programme import FillStage
from engine.inputs.structure import Columns, Embankment, Geosynthetic

__all__ = [
    "Columns",
    "Design",
    "Drains",
    "Embankment",
    "FillStage",
    "Geosynthetic",
    "Grid",
    "GroundLayer",
    "Platform",
    "Water",
    "dump_case",
    "example_names",
    "load",
    "new_design",
]

if not TYPE_CHECKING:
    __getattr__ = partial(moved_out, __name__)
