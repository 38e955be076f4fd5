"""One of Borges' (2024) cases beside the values that the paper prints."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

import assets
from engine.common.comparison import Comparison
from engine.methods.coupled.circles.safety import Circle
from engine.methods.coupled.results.result import CoupledResult, CoupledStage

__all__ = ["STATE_A", "STATE_B", "PaperCase", "Tolerances", "paper_circle", "published"]

_GROUND_SURFACE = 25.0
_LOWER_CIRCLE = (
    "Our search finds a lower circle than the paper's, whose search limits are not given."
)
_BELOW_STATICS = (
    "The paper's acting sums are 4 to 9% below the moment of the fill over the radius, which ours "
    "match."
)
_LOCAL_TENSION = (
    "Tension changes quickly between column and soil, and follows the lateral movement of a clay "
    "whose initial state the paper does not give."
)
_PULL_OUT = "Ours is friction on both faces under the fill's weight; the paper gives no formula."
_LATERAL = "Lateral movement was not fitted, and depends strongly on the unpublished initial state."

_MESH_SCATTER = (
    "On the medium mesh our acting sum on this circle is about 2% above statics; the fine mesh "
    "comes within 6%."
)
_NEAR_FAILURE = (
    "Without a crust the shallow clay is near failure, and the result does not converge as the "
    "mesh is refined."
)
_TIP_PRESSURE = (
    "The peak is a local value beside the drained walls, and falls as the mesh is refined."
)
_MISSES = {
    ("B", "c1", "F on the paper's circle, final"): _MESH_SCATTER,
    ("B", "c4", "F on the paper's circle, final"): _MESH_SCATTER,
    ("B", "d3", "Foundation resistance, final"): (
        "This is the paper's deepest circle, and our acting sum on it, which matches statics, is "
        "also 6% above the paper's."
    ),
    ("A", "c1", "Final settlement"): _NEAR_FAILURE,
    ("A", "c2", "Final settlement"): _NEAR_FAILURE,
    ("A", "c1", "Greatest excess pore pressure, day 7"): _TIP_PRESSURE,
    ("A", "c2", "Greatest excess pore pressure, day 7"): _TIP_PRESSURE,
    ("A", "c1", "F on the paper's circle, day 7"): _NEAR_FAILURE,
}
"""Why these fall outside their state's tolerance. They keep it, and are counted as missed."""


@dataclass(frozen=True)
class Tolerances:
    """What a fitted initial state can promise, as relative differences."""

    state: str
    settlement: float
    pore_pressure: float
    factor_at_construction: float
    factor_at_consolidation: float
    resistance: float


STATE_A = Tolerances("A", 0.06, 0.15, 0.04, 0.08, 0.10)
STATE_B = Tolerances("B", 0.25, 0.15, 0.03, 0.06, 0.08)


@cache
def published() -> dict[str, Any]:
    """The paper's values by case, such as `c2`."""
    return tomllib.loads((assets.ROOT / "references" / "borges.toml").read_text(encoding="utf-8"))


def paper_circle(name: str, when: str) -> Circle:
    """A case's critical circle at the end of `construction` or `consolidation`, on our axes."""
    xc, yc, r = published()[name][when]["circle"]
    return xc, yc - _GROUND_SURFACE, r


@dataclass(frozen=True)
class PaperCase:
    """Our run of one case."""

    name: str
    result: CoupledResult
    tolerances: Tolerances

    def comparisons(self) -> Iterator[Comparison]:
        paper, allowed = published()[self.name], self.tolerances
        built, settled = self.result.end_of_construction, self.result.end_of_consolidation
        if "settlement" in paper:
            values = paper["settlement"], settled.max_settlement
            yield self._row("Final settlement", "m", values, "section 4.1", allowed.settlement)
            values = paper["pore_pressure"], built.max_excess_pore_pressure
            quantity = "Greatest excess pore pressure, day 7"
            yield self._row(quantity, "kPa", values, "Figure 11", allowed.pore_pressure)
            yield from self._circle("construction", built, allowed.factor_at_construction)
        yield from self._circle("consolidation", settled, allowed.factor_at_consolidation)
        if "cut" in paper:
            yield from self._cut(paper["cut"])
        if "movement" in paper:
            yield from self._movement(paper["movement"])

    def _circle(self, when: str, stage: CoupledStage, tolerance: float) -> Iterator[Comparison]:
        paper = published()[self.name][when]
        ours = self.result.safety_on(stage, paper_circle(self.name, when))
        table, time = f"Table {paper['table']}", "day 7" if when == "construction" else "final"
        values = paper["factor"], ours.factor_of_safety
        yield self._row(f"F on the paper's circle, {time}", "", values, table, tolerance)
        values = paper["factor"], stage.factor_of_safety
        yield self._row(f"F on our lowest circle, {time}", "", values, table, _LOWER_CIRCLE)
        values, allowed = (
            (paper["resisting"][0], ours.resisting_foundation),
            self.tolerances.resistance,
        )
        yield self._row(f"Foundation resistance, {time}", "kN/m", values, table, allowed)
        if self.name == "c2":
            values = sum(paper["acting"]), ours.acting
            yield self._row(f"Acting sum, {time}", "kN/m", values, table, _BELOW_STATICS)

    def _cut(self, paper: dict[str, float]) -> Iterator[Comparison]:
        circle = paper_circle(self.name, "consolidation")
        cut = self.result.safety_on(self.result.end_of_consolidation, circle).cuts[0]
        for quantity, unit, values, allowed in (
            ("Tension at the cut", "kN/m", (paper["tension"], cut.tension), _LOCAL_TENSION),
            ("Angle at the cut", "°", (paper["angle"], cut.angle), 0.001),
            ("Resistance at the cut", "kN/m", (paper["strength"], cut.resistance), 0.001),
            ("Pull-out strength at the cut", "kN/m", (paper["pull_out"], cut.pull_out), _PULL_OUT),
        ):
            yield self._row(quantity, unit, values, "Table 7", allowed)

    def _movement(self, paper: dict[str, list[float]]) -> Iterator[Comparison]:
        for when, time, stage in (
            ("construction", "day 7", self.result.end_of_construction),
            ("consolidation", "final", self.result.end_of_consolidation),
        ):
            sheet = stage.sheets[0]
            for x, movement in zip(paper["x"], paper[when], strict=True):
                values = movement, float(np.interp(x, sheet.joints, sheet.movement))
                quantity = f"Geosynthetic movement at x = {x:g} m, {time}"
                yield self._row(quantity, "m", values, "section 4.2", _LATERAL)

    def _row(
        self,
        quantity: str,
        unit: str,
        values: tuple[float, float],
        place: str,
        allowed: float | str,
    ) -> Comparison:
        """`allowed` is a tolerance, or the reason for having none."""
        fitted = "fitted here" if self.name == "c2" else "fitted on C2"
        case = f"Borges {self.name.upper()}, state {self.tolerances.state} ({fitted})"
        known = _MISSES.get((self.tolerances.state, self.name, quantity), "")
        tolerance, reason = (None, allowed) if isinstance(allowed, str) else (allowed, known)
        source = f"Borges (2024), {place}"
        return Comparison(case, quantity, unit, "published", *values, source, tolerance, reason)
