"""The inputs, each declared once, and the files and links that hold them."""

from engine.design.case import dump_case, example_names, load
from engine.design.design import Design
from engine.design.drains import Drains
from engine.design.grid import Grid
from engine.design.ground import GroundLayer, Water
from engine.design.platform import Platform
from engine.design.programme import FillStage
from engine.design.starts import new_design
from engine.design.structure import Columns, Embankment, Geosynthetic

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
