"""The finite elements of one cell beside the design model, Zhao's cell and each guideline."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from engine.analysis import Analysis, analyse
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.guidelines import GuidelineResult
from engine.methods.arching.cell import chosen
from engine.methods.cell import CellResult, CellRuns
from engine.notation.working import figure

__all__ = [
    "LIMITS",
    "Opinion",
    "SecondOpinion",
    "as_near",
    "cell_json",
    "nearest",
    "without_support",
]

LIMITS = (
    "The cell is drained, small in strain and under an endless fill with its whole surcharge. It "
    "has no creep, buoyancy, spreading with depth or stages.",
    "It confirms the design model for deep-mixed and floating columns. For bearing piles its sag "
    "is uncertain by a factor of two: in trials of this scheme, draining each lift raised it by up "
    "to 2.4 times, and a dilation angle of 8° lowered it by up to half.",
    "Another mesh can move its efficacy by about 5 points, so guidelines that lie as close "
    "together as that cannot be ranked by it.",
    "A round cell has no strips between its caps, so its tension is no design value.",
    "It shares the shaft and toe resistances with the design model, and so does not test them.",
    "No measurement validates it, and it arches more than Wu's model test did.",
)
_MARGIN = 1.05
"""The cell has to exceed a design value by this factor for a warning."""
_MESH = 0.05
"""How far another mesh may move the efficacy."""
_AT_REST = 0.01
_LARGE = 0.2
"""Of the clear span for a sag, and of the ground's depth for a settlement."""


@dataclass(frozen=True)
class Opinion:
    """What one method says of a cell, in m, kN and kN/m. None where it says nothing."""

    key: str
    title: str
    arching_efficacy: float | None = None
    efficacy: float | None = None
    """With what the geosynthetics bring to the head."""
    sag: float | None = None
    """The mean between the heads."""
    greatest_sag: float | None = None
    tension: float | None = None
    crest: float | None = None
    max_force: float | None = None


class SecondOpinion:
    """The runs of a design's cell, and the other methods under the cell's own assumptions."""

    def __init__(self, design: Design, runs: CellRuns) -> None:
        self.design, self.runs = design, runs
        plain = {"consolidation.spreading": False, "consolidation.buoyancy": False}
        alike = replace(design, stages=()).replace({**plain, "embankment.lasting_share": 1})
        self.analysis = analyse(alike)
        self.model = _design_model(self.analysis)
        self.supported = [
            _elements(runs.supported),
            self.model,
            *_zhao(self.analysis),
            *_guidelines(design, supported=True),
        ]
        self.unsupported: list[Opinion] = []
        if isinstance(runs.unsupported, CellResult):
            self.unsupported = without_support(design, runs.unsupported)

    @property
    def warnings(self) -> list[str]:
        return [*self._above_the_design(), *self._doubts(), *self.runs.supported.input.notes]

    def _above_the_design(self) -> Iterator[str]:
        cell, model = self.supported[0], self.model
        for what, found, value, scale, unit in (
            ("crest settlement", cell.crest, model.crest, 1000, "mm"),
            ("sag", cell.sag, model.sag, 1000, "mm"),
            ("column force", cell.max_force, model.max_force, 1, "kN"),
        ):
            if found and value and found > max(_MARGIN * value, value + 1 / scale):
                yield (
                    f"The cell finds a {what} of {figure(scale * found, 3)} {unit}, which is more "
                    f"than the design model's {figure(scale * value, 3)} {unit} for the same cell."
                )
        keys = {record.key for record in chosen(self.design)}
        support = self.design.guidelines.subsoil_support
        relied = [o for o in _guidelines(self.design, supported=support) if o.key in keys]
        tension = max((opinion.tension or 0.0 for opinion in relied), default=0.0)
        lead, peak = "The", cell.tension
        if self.unsupported and not support:
            lead = "Without subsoil support, as the design assumes, the"
            peak = self.unsupported[0].tension
        if peak and tension and peak > _MARGIN * tension:
            yield (
                f"{lead} cell finds a peak tension of {figure(peak, 3)} kN/m, which is more "
                f"than the {figure(tension, 3)} kN/m of the chosen guideline, before its factors."
            )
        arching = min((opinion.arching_efficacy or 0.0 for opinion in relied), default=0.0)
        found = self.unsupported[0].arching_efficacy if self.unsupported else None
        if found is not None and found < arching - _MESH:
            yield (
                f"Without subsoil support the cell arches {found:.0%} of the load, where the "
                f"chosen guideline counts on {arching:.0%}. More then rests on the geosynthetic."
            )

    def _doubts(self) -> Iterator[str]:
        design, cell = self.design, self.runs.supported
        shape, critical = cell.input.shape, design.grid.critical_height
        if cell.input.shaft_slips and 0.7 * critical < shape.height < 1.1 * critical:
            yield (
                f"The fill is near its critical height of {critical:.2f} m, where the arch only "
                "just closes. Other meshes may give a sag that differs by half."
            )
        for name, run in zip(("With", "Without"), self.runs, strict=True):
            if isinstance(run, CellResult) and run.drift > max(_AT_REST * run.sag, 1e-4):
                yield (
                    f"{name} subsoil support the fill had not quite come to rest: its last step at "
                    f"full load added {run.drift / run.sag:.1%} to the sag, which may grow further."
                )
        span = 2 * (shape.radius - shape.head)
        if cell.greatest_sag > _LARGE * span or cell.crest > _LARGE * design.ground_depth:
            yield "These movements are large for a small-strain analysis, so they are only rough."


def nearest(opinions: list[Opinion], quantity: str) -> Opinion | None:
    """Of the later opinions, the one whose value of a quantity is closest to the first's."""
    if not opinions or (target := getattr(opinions[0], quantity)) is None:
        return None
    others = [each for each in opinions[1:] if getattr(each, quantity) is not None]
    return min(others, key=lambda each: abs(getattr(each, quantity) - target), default=None)


def as_near(opinions: list[Opinion]) -> list[Opinion]:
    """Besides the nearest in arching, those that lie within the mesh's own error of the first."""
    closest, target = nearest(opinions, "arching_efficacy"), opinions[0].arching_efficacy or 0.0
    others = [each for each in opinions[1:] if each is not closest]
    return [o for o in others if o.arching_efficacy and abs(o.arching_efficacy - target) <= _MESH]


def without_support(design: Design, cell: CellResult) -> list[Opinion]:
    """A run without the ground, and then each guideline."""
    alone = replace(_elements(cell), efficacy=None, crest=None)
    return [alone, *_guidelines(design, supported=False)]


def _guidelines(design: Design, *, supported: bool) -> list[Opinion]:
    """Those that apply. A guideline that never counts on the ground is the same both ways."""
    results = analyse(design.replace({"guidelines.subsoil_support": supported})).guidelines
    return [
        Opinion(
            key,
            result.method.title,
            result.efficacy,
            greatest_sag=max((strip.sag for strip in result.membranes), default=None),
            tension=result.tension,
        )
        for key, result in results.items()
        if isinstance(result, GuidelineResult)
    ]


def _elements(cell: CellResult) -> Opinion:
    shares, sags = (cell.arching_efficacy, cell.efficacy), (cell.sag, cell.greatest_sag)
    rest = cell.tension, cell.crest, cell.max_force
    return Opinion("cell", "Finite elements of the cell", *shares, *sags, *rest)


def _design_model(analysis: Analysis) -> Opinion:
    state, design = analysis.load_transfer, analysis.design
    if isinstance(state, NotApplicable):
        return Opinion("load_transfer", "Design model", crest=analysis.settlement.total)
    between = (1 - design.grid.coverage) / design.applied_stress
    return Opinion(
        "load_transfer",
        "Design model",
        arching_efficacy=1 - between * state.stress_above,
        efficacy=1 - between * state.stress_below,
        sag=state.differential,
        tension=state.tension if design.geosynthetics else None,
        crest=state.crest,
        max_force=state.max_force,
    )


def _zhao(analysis: Analysis) -> Iterator[Opinion]:
    if not isinstance(result := analysis.unit_cell, NotApplicable):
        yield Opinion(
            "unit_cell",
            "Zhao's unit cell",
            arching_efficacy=result.efficacy,
            efficacy=result.column_stress * result.cell.coverage / result.cell.applied_stress,
            sag=result.differential_settlement,
            tension=result.tension if analysis.design.geosynthetics else None,
        )


def cell_json(opinion: SecondOpinion) -> dict[str, Any]:
    """Plain values in m, kN and kPa."""
    cell, second = opinion.runs

    def by_key(opinions: list[Opinion]) -> dict[str, Any]:
        return {each.key: asdict(each) for each in opinions}

    names = "crest sag efficacy max_force tension arching_efficacy greatest_sag"
    return {
        **{name: getattr(cell, name) for name in names.split()},
        "column_head": cell.head,
        "equal_settlement_height": cell.equal_settlement_height,
        "crest_unevenness": cell.crest_unevenness,
        "with_subsoil_support": by_key(opinion.supported),
        "without_subsoil_support": by_key(opinion.unsupported) or None,
        "not_without_support_because": second.reason if isinstance(second, NotApplicable) else None,
        "mesh": {"elements": len(cell.mesh.elements), "unknowns": cell.unknowns},
        "warnings": opinion.warnings,
        "limits": list(LIMITS),
    }
