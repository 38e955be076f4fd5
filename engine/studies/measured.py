"""Readings reduced to load parts, stress paths and signs of yield (Wu et al., Eqs. 1-6)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError
from engine.design import Design
from engine.methods.arching.load_parts import LoadParts
from engine.notation.working import Status, Working, worked
from engine.readers.loggers import Readings

__all__ = ["CLOSURE_BAND", "YIELD_DROP", "Measured", "StressPath", "reduce_readings"]

YIELD_DROP = 0.1
"""A column whose stress stays this far below its peak, with the load held, is taken to yield."""
CLOSURE_BAND = 0.1
_SAME_LOAD = 0.02
"""A change of surcharge below this share of the greatest is noise, not a load step."""


@dataclass(frozen=True)
class StressPath:
    """Column stress against a soil zone's, on one side of the sheet. Slopes precede any yield."""

    zone: str
    side: str
    soil: Floats
    column: Floats
    loading_slope: float | None
    """The mean, over the load steps, of a straight line through each."""
    loaded_envelope: float | None
    """Through the origin and the readings just after each step."""
    consolidated_envelope: float | None
    """Through the origin and the last readings under each load."""


@dataclass(frozen=True)
class Measured:
    """One set of readings on one design."""

    design: Design
    readings: Readings
    parts: tuple[LoadParts, ...]
    paths: tuple[StressPath, ...]
    stage_ends: tuple[int, ...]
    """The last reading under each load."""
    yield_index: int | None
    """The last whole reading up to the peak from which the column's stress drops."""
    peak: Mapping[str, float] | None = None
    """The time, the surcharge and the column's stress at that peak."""

    @property
    def warnings(self) -> list[str]:
        messages = list(self.readings.warnings)
        if self.readings.synthetic:
            messages.insert(0, "These readings are synthetic: made up and not measured.")
        if off := sum(abs(parts.closure - 1) > CLOSURE_BAND for parts in self.parts):
            messages.append(
                f"A + B + C is more than {CLOSURE_BAND:.0%} from the applied load in {off} of "
                f"{len(self.parts)} readings. Check that the design is the one that was measured."
            )
        if at := self.peak:
            messages.append(
                f"The column's stress drops by over {YIELD_DROP:.0%} from {at['column_below']:.4g} "
                f"kPa on day {at['time']:g}, with no unloading: a sign of yield."
            )
        return messages

    def to_json(self) -> dict[str, Any]:
        columns = self.readings.columns
        shares = ("closure", "efficacy", "efficacy_with_geosynthetic")
        slopes = ("zone", "side", "loading_slope", "loaded_envelope", "consolidated_envelope")
        return {
            "synthetic": self.readings.synthetic,
            "readings": [
                {
                    "time": time,
                    "surcharge": surcharge,
                    "A": p.arching,
                    "B": p.geosynthetic,
                    "C": p.subsoil,
                    "applied": p.applied,
                    **{name: getattr(p, name) for name in shares},
                    "stress_reduction_ratio": p.subsoil_stress_ratio,
                }
                for time, surcharge, p in zip(
                    columns["time"], columns["surcharge"], self.parts, strict=True
                )
            ],
            "stress_paths": [{name: getattr(path, name) for name in slopes} for path in self.paths],
            "yield": self.peak,
            "warnings": self.warnings,
        }

    def working(self) -> Working:
        """The reduction of the last reading."""
        last, parts = {k: float(v[-1]) for k, v in self.readings.columns.items()}, self.parts[-1]
        terms = dict(zip(("Ac", "Ast", "Asq"), self.design.grid.zone_areas, strict=True))
        terms |= {"σca": last["column_above"], "σcb": last["column_below"], "p": last["surcharge"]}
        terms |= {"σst": last["strip_below"], "σsq": last["square_below"], "W": parts.applied}
        terms |= {"γ": self.design.mean_unit_weight, "H": self.design.embankment.height}
        terms |= {"A": parts.arching, "B": parts.geosynthetic, "C": parts.subsoil}
        terms |= {"EA": parts.efficacy, "EB": parts.efficacy_with_geosynthetic}
        steps = worked(
            terms | {"SRR": parts.subsoil_stress_ratio},
            ("Applied load", "W = (γ·H + p)·(Ac + Ast + Asq)", "kN"),
            ("Arching (Eq. 1)", "A = σca·Ac", "kN"),
            ("Geosynthetic (Eq. 2)", "B = (σcb − σca)·Ac", "kN"),
            ("Subsoil (Eq. 3)", "C = σst·Ast + σsq·Asq", "kN"),
            ("Efficacy without the geosynthetic (Eq. 4)", "EA = A/W", ""),
            ("Efficacy with the geosynthetic (Eq. 5)", "EB = (A + B)/W", ""),
            ("Stress reduction ratio (Eq. 6)", "SRR = C/((γ·H + p)·(Ast + Asq))", ""),
        )
        notes = (
            f"The {YIELD_DROP:.0%} drop that signals yield is our threshold, not the paper's.",
        )
        return Working(
            "The last reading", "Wu et al., Acta Geotechnica", Status.PAPER, steps, notes
        )


def reduce_readings(design: Design, readings: Readings) -> Measured:
    """The design gives the zones' areas and the weight of the fill; the readings give the rest."""
    c, grid = readings.columns, design.grid
    head, strip, square = grid.zone_areas
    applied = (design.mean_unit_weight * design.embankment.height + c["surcharge"]) * grid.cell_area
    if applied.min() <= 0:
        lowest = c["surcharge"].min()
        raise InputError.at("surcharge", f"a reading of {lowest:g} kPa leaves no load on the cell")
    subsoil = c["strip_below"] * strip + c["square_below"] * square
    forces = (
        c["column_above"] * head,
        (c["column_below"] - c["column_above"]) * head,
        subsoil,
        applied,
    )
    parts = tuple(
        LoadParts(a, b, s, w, grid.coverage) for a, b, s, w in np.transpose(forces).tolist()
    )
    steps, (index, peak) = _load_steps(c["surcharge"]), _yield(readings)
    ends = (*(start for start, _ in steps if start), len(parts) - 1)
    paths = tuple(
        _path(zone, side, readings, steps, ends, len(parts) if index is None else index)
        for side in ("above", "below")
        for zone in ("square", "strip")
        if np.isfinite(c.get(f"{zone}_{side}", np.nan)).any()
    )
    return Measured(design, readings, parts, paths, ends, index, peak)


def _yield(readings: Readings) -> tuple[int | None, dict[str, float] | None]:
    """It needs only the column's own cell, so it is found even after another has died."""
    names = ("time", "surcharge", "column_below")
    record = np.array([(readings.record or readings.columns)[name] for name in names])
    record = record[:, np.isfinite(record).all(axis=0)]
    if (peak := _yield_peak(record[1], record[2])) is None:
        return None, None
    same = record[:, peak] == np.array([readings.columns[name] for name in names]).T
    before = np.flatnonzero(same.all(axis=1) | (readings.columns["time"] < record[0, peak]))
    index = int(before[-1]) if before.size else 0
    return index, dict(zip(names, record[:, peak].tolist(), strict=True))


def _load_steps(surcharge: Floats) -> list[tuple[int, int]]:
    """The first and last reading of each run in which the surcharge rises."""
    noise = _SAME_LOAD * np.abs(surcharge).max()
    rising = np.concatenate([[False], np.diff(surcharge) > noise / 20, [False]])
    edges = np.flatnonzero(np.diff(rising)).tolist()
    return [(a, b) for a, b in list(pairwise(edges))[::2] if surcharge[b] - surcharge[a] > noise]


def _yield_peak(surcharge: Floats, column: Floats) -> int | None:
    noise, peak = _SAME_LOAD * np.abs(surcharge).max(), 0
    for i, stress in enumerate(column):
        higher = stress > column[peak] and not _is_spike(column, i)
        if higher or surcharge[i] < surcharge[peak] - noise:
            peak = i
        elif column[peak] > 0 and column[i : i + 3].max() < (1 - YIELD_DROP) * column[peak]:
            return peak
    return None


def _is_spike(values: Floats, i: int) -> bool:
    """A lone reading well above two neighbours that agree with each other."""
    if not 0 < i < len(values) - 1:
        return False
    low, high = sorted((values[i - 1], values[i + 1]))
    return bool(low > (1 - YIELD_DROP) * high and high < (1 - YIELD_DROP) * values[i])


def _path(
    zone: str,
    side: str,
    readings: Readings,
    steps: list[tuple[int, int]],
    ends: tuple[int, ...],
    until: int,
) -> StressPath:
    soil, column = readings.columns[f"{zone}_{side}"], readings.columns[f"column_{side}"]

    def slope(x: Floats, y: Floats) -> float | None:
        return float(x @ y / (x @ x)) if x @ x > 1e-12 else None

    def known(readings: Iterable[int]) -> list[int]:
        return [i for i in readings if np.isfinite(soil[i])]

    spans = [known(range(a, b + 1)) for a, b in steps if b <= until]
    runs = [(soil[at], column[at]) for at in spans if at]
    slopes = [s for x, y in runs if (s := slope(x - x.mean(), y - y.mean())) is not None]
    loaded, settled = [b for _, b in steps if b <= until], [i for i in ends if i < until]
    envelopes = (slope(soil[at], column[at]) for at in map(known, (loaded, settled)))
    return StressPath(
        zone, side, soil, column, float(np.mean(slopes)) if slopes else None, *envelopes
    )
