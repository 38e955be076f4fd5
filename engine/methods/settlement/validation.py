"""Load transfer and layered consolidation against separately computed and exact values."""

from collections.abc import Iterator
from dataclasses import replace

from engine.common.comparison import Comparison
from engine.design import Design, Geosynthetic, GroundLayer
from engine.methods.settlement.compression import solve_settlement
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.staged_cases import staged_comparisons
from engine.soil import bulging_stress

__all__ = ["comparisons", "reference_cells", "reference_ground"]

_PROTOTYPE = "A separate program for the same equations; no measurement"
_TOLERANCE = 0.01
_DRY = {"consolidation.spreading": False, "consolidation.buoyancy": False}

_QUANTITIES = (
    ("Settlement of the crest", "mm", "crest", 1000),
    ("Settlement of the column head", "mm", "column_head", 1000),
    ("Sag between the heads", "mm", "differential", 1000),
    ("Stress on the ground", "kPa", "stress_below", 1),
    ("Greatest force", "kN", "max_force", 1),
)
_CELLS = {
    "Deep-mixed, 10 m": (55.6, 49.7, 7.03, 38.9, 328.9),
    "Deep-mixed, 8.5 m": (199.0, 193.5, 6.53, 42.5, 290.8),
    "Piles, 10 m": (30.05, 1.70, 35.55, 28.05, 358.0),
    "Piles, 7.5 m": (364.0, 363.3, 0.96, 83.0, 99.6),
    "Piles, 11.5 m, into sand": (42.4, 15.2, 34.0, 28.3, 343.6),
    "Bare piles at 3.3 m": (333.9, 0.92, 336.0, 80.5, 220.8),
}
_COURSES = {
    "One clay": (((8, 1500, 1e-4),), (320, 3550, 213.4)),
    "Crust on peat": (((2, 5000, 2e-5), (6, 500, 2e-3)), (744, 27545, 713.9)),
    "Peat on clay": (((4, 400, 2e-3), (6, 4000, 2e-5)), (690, 445, 76.5)),
}
"""Layers as thickness, constrained modulus and permeability; then mm, days and mm."""


def reference_cells() -> dict[str, Design]:
    """Six cells under 4 m of fill, in ground that gives its own resistances. All fill shears."""

    def layer(thickness: float, modulus: float, shaft: float, toe: float) -> GroundLayer:
        return GroundLayer(
            thickness=thickness, modulus=modulus, shaft_resistance=shaft, toe_resistance=toe
        )

    soft, sand = (layer(1.5, 4000, 15, 270), layer(8.5, 1500, 8, 170)), layer(5, 60000, 60, 6000)
    mixed = Design(ground=soft, geosynthetics=(Geosynthetic(stiffness=6000),)).replace(
        {**_DRY, "embankment.friction_angle": 35, "columns.diameter": 0.9, "columns.modulus": 1e5}
        | {"guidelines.arching_height_ratio": 10}
    )
    piles = replace(
        mixed,
        columns=mixed.columns.replace(kind="rigid", diameter=0.35, cap_width=0.9, modulus=2e7),
    )
    designs = (
        mixed,
        mixed.replace({"columns.length": 8.5}),
        piles,
        piles.replace({"columns.length": 7.5}),
        replace(piles, ground=(*soft, sand)).replace({"columns.length": 11.5}),
        replace(piles, geosynthetics=()).replace({"columns.spacing": 3.3, "columns.cap_width": 0}),
    )
    return dict(zip(_CELLS, designs, strict=True))


def reference_ground(layers: tuple[tuple[float, float, float], ...]) -> Design:
    """Layers of thickness, constrained modulus and permeability under 60 kPa, on a sealed base."""
    ground = tuple(
        GroundLayer(thickness=t, modulus=m, poisson_ratio=0, permeability=k) for t, m, k in layers
    )
    fill = {"embankment.height": 3, "embankment.unit_weight": 20, "embankment.surcharge": 0}
    return Design(ground=ground).replace({**_DRY, **fill})


def comparisons() -> Iterator[Comparison]:
    """Every reference value beside ours."""
    for case, what, unit, reference, ours in (*_cells(), *_courses(), *_bulging()):
        yield Comparison(case, what, unit, "computed", reference, ours, _PROTOTYPE, _TOLERANCE)
    yield from staged_comparisons(_PROTOTYPE)


Row = tuple[str, str, str, float, float]


def _cells() -> Iterator[Row]:
    for name, design in reference_cells().items():
        state = solve_settlement(Profile.from_design(design)).transfer
        for (what, unit, key, scale), value in zip(_QUANTITIES, _CELLS[name], strict=True):
            yield f"Load transfer: {name}", what, unit, value, scale * getattr(state, key)


def _courses() -> Iterator[Row]:
    for name, (layers, (final, days, left)) in _COURSES.items():
        primary = solve_settlement(Profile.from_design(reference_ground(layers))).untreated
        case = f"Layered consolidation: {name}"
        yield case, "Final settlement", "mm", final, 1000 * primary.final
        yield case, "Time to 90%", "days", days, primary.time_to(0.9)
        yield case, "Left after a year", "mm", left, 1000 * primary.remaining(365)


def _bulging() -> Iterator[Row]:
    """φ = 40°, su = 15 kPa and σ′r0 = 20 kPa; the casing has J = 2,000 kN/m at 3% on 0.8 m."""
    ground = {"ground.unit_weight": 20, "ground.earth_pressure_coefficient": 0.5, "water.depth": 5}
    bare = Design().replace({"columns.kind": "stone", **ground})
    cased = bare.replace({"columns.casing_stiffness": 2000})
    for name, design, value in (("Bare stone", bare, 368), ("Cased stone", cased, 1058)):
        yield name, "Bulging stress", "kPa", value, float(bulging_stress(design, 2.0))
