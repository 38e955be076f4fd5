"""Programmes of filling, with and without columns, as a separate program steps them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.common.comparison import Comparison
from engine.design import Design, FillStage, Geosynthetic, GroundLayer
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.stepping import History, history_of
from engine.methods.settlement.zones import ground_of

__all__ = ["staged_comparisons", "staged_designs"]

_WITHOUT_COLUMNS = {
    "Untreated": (80.6, 222.7, 1085.9, 863.2, 70.2),
    "Drains": (540.5, 941.4, 1161.3, 219.8, 30.6),
    "Choked drains": (376.9, 894.2, 1160.5, 266.3, 47.7),
    "Short drains": (404.1, 780.0, 1158.1, 378.1, 32.2),
    "Drains, falling permeability": (493.0, 917.0, 1160.6, 243.6, 35.2),
    "Drains and preload": (540.5, 1033.9, 1164.4, 130.5, 30.6),
    "Drains and preload, by modulus": (501.1, 950.2, 1084.9, 134.8, 26.9),
}
"""In mm: on day 120, at the handover, at the end of life and between those. Then the pore
pressure at 6 m on day 120, in kPa."""
_WITH_COLUMNS = {
    "Deep-mixed, 10 m": (24.8, 44.4, 71.0, 26.6, 0.73, 0.08, 0.57, 0.10),
    "Deep-mixed, 7 m": (28.1, 67.4, 575.1, 507.7, 0.73, 0.12, 0.61, 0.13),
    "Piles, 10 m": (10.9, 29.7, 54.6, 24.9, 0.28, 0.06, 0.20, 0.06),
    "Piles and preload": (10.8, 37.1, 54.7, 17.6, 0.28, 0.06, 0.19, 0.06),
    "Piles, 7.5 m": (37.9, 145.3, 958.0, 812.7, 0.73, 0.11, 0.75, 0.15),
    "Stone": (391.7, 631.9, 829.9, 198.0, 0.81, 0.31, 0.67, 0.44),
}
"""The same four in mm. Then the soil's shares of the load beside the columns, in total and in
effective stress, on days 20 and 120."""


def staged_designs() -> dict[str, Design]:
    """4 m of fill in two lifts, on a crust over soft clay."""
    bare = _bare()
    drains = bare.replace({"drains.used": True})
    by_modulus = {"ground.2.compression_index": None, "ground.2.modulus": 700}
    mixed = _with_columns(bare, kind="deep_mixed", diameter=0.9, modulus=1e5, strength=1000)
    piles = _with_columns(bare, kind="rigid", diameter=0.35, cap_width=0.9, modulus=2e7)
    piles = replace(piles, geosynthetics=(Geosynthetic(stiffness=3000),))
    smear = {"smear_ratio": 1.2, "smear_permeability_ratio": 3, "permeability": 1}
    designs = (
        bare,
        drains,
        drains.replace({"drains.discharge": 0.01}),
        drains.replace({"drains.length": 7}),
        drains.replace({"ground.2.permeability_index": 1}),
        _preloaded(drains, 5),
        _preloaded(drains, 5).replace(by_modulus),
        mixed,
        mixed.replace({"columns.length": 7}),
        piles,
        _preloaded(piles, 5.5),
        piles.replace({"columns.length": 7.5}),
        _with_columns(bare, kind="stone", diameter=0.8, modulus=30000, **smear),
    )
    return dict(zip([*_WITHOUT_COLUMNS, *_WITH_COLUMNS], designs, strict=True))


def staged_comparisons(source: str) -> Iterator[Comparison]:
    """Within 1% without columns. With them, within 2% or 0.5 mm, and 0.01 on a share."""
    for name, design in staged_designs().items():
        profile = Profile.from_design(design)
        rows = _values(profile, history_of(profile))
        for (what, unit, ours), value in zip(
            rows, (_WITHOUT_COLUMNS | _WITH_COLUMNS)[name], strict=True
        ):
            allowed = max(0.02, 0.5 / value) if unit else 0.01 / value
            allowed = allowed if design.has_columns else 0.01
            yield Comparison(
                f"Stages: {name}", what, unit, "computed", value, ours, source, allowed
            )


def _values(profile: Profile, run: History) -> Iterator[tuple[str, str, float]]:
    yield "Settlement on day 120", "mm", 1000 * float(run.at(120))
    yield "Settlement at the handover", "mm", 1000 * run.at_handover
    yield "Settlement at the end of life", "mm", 1000 * run.final
    yield "Residual settlement", "mm", 1000 * run.residual
    if profile.sharing == "none":
        piezometer = np.interp(6, run.depths, run.on(120, run.pore_pressure))
        yield "Pore pressure at 6 m on day 120", "kPa", float(piezometer)
        return
    ground = ground_of(profile.heaviest())
    beside = np.append(ground.thickness[: ground.count], np.zeros(len(profile.below)))
    for day, height in profile.filling.programme.lifts[:2]:
        net = profile.filling.stress(height) - np.interp(day, run.days, run.buoyancy)
        load = net * ground.spread(profile, np.array([height]), 0.0)[0, :-1] @ beside
        stress, pressure = (
            run.on(day, field) @ beside for field in (run.stress, run.pore_pressure)
        )
        yield f"Soil's share of the load on day {day:g}", "", float((stress + pressure) / load)
        yield f"Its effective share on day {day:g}", "", float(stress / load)


def _bare() -> Design:
    crust = GroundLayer(
        thickness=1.5,
        unit_weight=17.5,
        modulus=4000,
        permeability=1e-3,
        preconsolidation_margin=60,
        undrained_strength=25,
        shaft_resistance=25,
        toe_resistance=270,
    )
    clay = GroundLayer(
        thickness=8.5,
        unit_weight=15.5,
        compression_index=0.75,
        recompression_index=0.09,
        void_ratio=2,
        creep_index=0.03,
        preconsolidation_margin=10,
        horizontal_permeability=2e-4,
        undrained_strength=10,
        strength_gradient=1.2,
        shaft_resistance=15,
        toe_resistance=200,
    )
    lifts = FillStage(duration=20, height=2), FillStage(start=100, duration=20, height=4)
    fill = {"embankment.friction_angle": 35, "embankment.surcharge": 10}
    site = {"water.depth": 1, "consolidation.handover": 400, "columns.kind": "none"}
    return Design(ground=(crust, clay), stages=lifts).replace(fill | site)


def _with_columns(design: Design, **inputs: object) -> Design:
    return replace(design, columns=design.columns.replace(**inputs))


def _preloaded(design: Design, height: float) -> Design:
    on, off = FillStage(start=180, duration=10, height=height), FillStage(start=360, duration=10)
    return replace(design, stages=(*design.stages, on, off))
