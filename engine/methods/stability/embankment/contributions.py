"""What the columns and the reinforcement each buy, and the force that the target needs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.common.cache import cached
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.methods.stability.embankment.critical import Critical, critical_circles, deep_circles
from engine.methods.stability.embankment.layout import (
    ColumnModel,
    Layout,
    checked_layout,
    checked_model,
    column_model,
    layout_of,
)
from engine.methods.stability.embankment.situations import required_factor
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.searches.required import RequiredForce, required_force
from engine.methods.stability.searches.searching import BRISK, GLANCE
from engine.methods.stability.slope.section import Method, Reinforcement

__all__ = ["Variant", "for_comparison", "force_for_target", "variants"]

_TITLES = {
    "walls": "Columns as walls",
    "equivalent_area": "Columns as an equivalent area",
    "support": "Piles as vertical support",
    "shear_walls": "With shear walls",
}


@dataclass(frozen=True)
class Variant:
    """The design under another column model, or with a part left out."""

    key: str
    title: str
    found: Critical | NotApplicable


def variants(design: Design, stage: Stage, method: Method = "bishop") -> Iterator[Variant]:
    """Each column model that applies, then the design with less and less."""
    asked: tuple[ColumnModel, ...] = ("walls", "equivalent_area")
    models = dict.fromkeys(column_model(design, model) for model in asked if design.has_columns)
    cases = [(str(model), _TITLES[model], layout_of(design, stage, model)) for model in models]
    bare = layout_of(design, stage, "none")
    cases.append(("without_columns", "Without columns" if models else "As designed", bare))
    if design.geosynthetics:
        unreinforced = replace(layout_of(design, stage), reinforcement=())
        cases.append(("without_reinforcement", "Without reinforcement", unreinforced))
        if models:
            cases.append(("without_either", "Without either", replace(bare, reinforcement=())))
    for key, title, layout in cases:
        yield Variant(key, title, critical_circles(layout, method))


def for_comparison(design: Design, stage: Stage) -> dict[str, float | None]:
    """Bishop's F if rows were `sheared` like walls, or `brittle`; None where there are no rows."""
    found: dict[str, float | None] = {"sheared": None, "brittle": None}
    if checked_model(design) == "rows":
        models: dict[str, ColumnModel] = {"sheared": column_model(design), "brittle": "brittle"}
        for (key, model), effort in zip(models.items(), (BRISK, GLANCE), strict=True):
            lowest = deep_circles(checked_layout(design, stage, model), "bishop", effort)
            if not isinstance(lowest, NotApplicable):
                found[key] = lowest.critical.factor_of_safety
    return found


def force_for_target(
    design: Design, stage: Stage, columns: ColumnModel | None = None
) -> RequiredForce | NotApplicable:
    """Bishop's force on deep circles, in one sheet at the mean level of the design's own."""
    layout, options = layout_of(design, stage, columns), design.stability
    levels = [sheet.level for sheet in layout.reinforcement] or [0.0]
    face = layout.fill.face(level := sum(levels) / len(levels))
    active = options.reinforcement == "active"
    sheet = Reinforcement(level, -face, face, 0.0, (), active, options.direction_coefficient)
    return _force(replace(layout, reinforcement=(sheet,)), required_factor(design, stage))


@cached()
def _force(layout: Layout, target: float) -> RequiredForce | NotApplicable:
    return required_force(layout.section(), target, layout.deep, "bishop", layout.slices, GLANCE)
