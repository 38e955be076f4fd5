"""What-if studies: sweeps, sizing, lessons, measurements and validation."""

from functools import partial
from typing import TYPE_CHECKING

from engine.common.moved import moved_out

if not TYPE_CHECKING:
    __getattr__ = partial(moved_out, __name__)
