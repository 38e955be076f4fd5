"""What the kernels work on. Forces are per m² of the cell, in kPa; lengths are in m."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from engine.common.compiling import compiled

__all__ = ["BEARING", "CELL", "SLICE", "STEP", "Record", "Records", "kernel"]

F = TypeVar("F", bound=Callable[..., Any])
Record = Any
Records = Any

_SOURCES = zlib.crc32(b"".join(p.read_bytes() for p in sorted(Path(__file__).parent.glob("*.py"))))


def kernel(function: F) -> F:
    """Numba notices a change to a kernel's own file, but not to the kernels that it calls."""
    function.__qualname__ += f"_{_SOURCES:08x}"
    inner = function.__name__ != "march"
    options = {"no_cpython_wrapper": inner, "no_cfunc_wrapper": True, "_nrt": False}
    return compiled(function, forceinline=inner, **options)


def _record(*names: str) -> np.dtype[np.void]:
    return np.dtype([(name, np.float64) for name in " ".join(names).split()])


SLICE = _record(
    # The soil's law, in a level y: ln(σ′/σ′v0) with indices, and otherwise the added stress.
    "thickness initial indices elastic plastic yield_level highest creep rest waking porosity",
    # The load on a slice is soil·x + column·σc + u.
    "soil column",
    # k/γw, its fall with strain, and the resistances on the way to two kinds of drain.
    "drained conductivity clogging ring well other_ring other_well",
    # Of half a slice's shaft: its stiffness, its least resistance, and the gain with stress.
    "spring least gain",
    # Set for each step. The water balances when the strain exceeds `target` by what has left.
    "load limit face sink target clock",
    # The unknowns. The slip is at the slice's top, so there is one more record than slices.
    "strain slip pressure",
    # What follows from them.
    "level stress modulus kept line open stiffness carried column_stress column_modulus",
    "upper lower shear unbalanced misfit",
    # The state after the last step, and after the one before it.
    "strain1 slip1 soil1 mean1 kept1 line1 upper1 lower1 shortening greatest",
    "strain2 slip2 soil2 mean2",
    # Newton's step.
    "d_strain d_slip d_pressure",
)

BEARING = _record("gap beneath stiffness resistance gain", "closed limit sunk")
"""A layer under the toe: `beneath` is its first slice, and `sunk` how far it has yielded."""

CELL = _record(
    "beside replacement coverage modulus strength base_drains tolerance",
    "compliance stiffness span hanging water water_depth",
    "applied arching buoyancy rate head toe_load",
)
"""`beside` counts the slices beside a stiff column. The last row is set for each step."""

STEP = _record(
    "day restart shape fill traffic arching sinkable",
    "settlement sag force buoyancy",
)
"""The first row is given, and the second is found."""
