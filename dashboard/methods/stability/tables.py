"""Slip circle results side by side: methods, column models, and the force for a target."""

from collections.abc import Sequence

from dashboard.content import palette
from dashboard.content.blocks import Cell, Note, Table
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.methods.stability import METHODS, required_factor
from engine.methods.stability.embankment.contributions import force_for_target, variants
from engine.methods.stability.embankment.critical import Critical
from engine.methods.stability.embankment.layout import layout_of
from engine.methods.stability.embankment.methods import by_method, method_warnings
from engine.methods.stability.embankment.stage import Stage

__all__ = ["force_table", "method_notes", "method_table", "stage_title", "variant_table"]


def stage_title(stage: Stage) -> str:
    partly = stage.key == "partly_consolidated"
    return f"At {stage.degree:.0%} consolidation" if partly else stage.title


def method_table(design: Design, stages: Sequence[Stage]) -> Table:
    """Deep circles at each stage, and the lowest slide in the face."""
    found = [by_method(design, stage) for stage in stages]
    rows: list[list[Cell]] = []
    for method, name in METHODS.items():
        solved = [result for at in found if isinstance(result := at[method], Critical)]
        faces = [result.face_factor for result in solved if result.face_factor is not None]
        unsolved = sum(result.deep.unsolved for result in solved)
        tried = unsolved + sum(result.deep.solved for result in solved)
        deep = (_factor(at[method]) for at in found)
        rows.append([name, *deep, min(faces, default=None), f"{unsolved} of {tried}"])
    limits = layout_of(design, stages[0]).deep
    _, level = limits.parting or (0, 0)
    return Table(
        "Factor of safety by method",
        ["Method", *map(stage_title, stages), "Face slide", "Circles unsolved"],
        rows,
        caption=f"The stages are for circles that pass {-level:g} m or more below the ground "
        "anywhere under the fill; face slides are all others. Slides thinner than "
        f"{limits.min_depth:g} m are left out. Fellenius ignores the forces between slices.",
        colours=[palette.METHODS[method] for method in METHODS],
    )


def method_notes(design: Design, stages: Sequence[Stage]) -> list[Note]:
    """Why a method has no number, or one that is in doubt."""
    texts: list[str] = []
    for stage in stages:
        found = by_method(design, stage)
        texts += method_warnings(stage, found)
        reasons = {r.reason: None for r in found.values() if isinstance(r, NotApplicable)}
        texts += (f"{stage.title}: {reason}" for reason in reasons)
    return [Note(text, "warning") for text in texts]


def variant_table(design: Design, stages: Sequence[Stage]) -> Table:
    across = zip(*(variants(design, stage) for stage in stages), strict=True)
    return Table(
        "What columns and reinforcement buy" if design.has_columns else "What reinforcement buys",
        ["Section", *map(stage_title, stages)],
        [[row[0].title, *(_factor(variant.found) for variant in row)] for row in across],
        caption="Bishop's factor of safety, each on its own critical deep circle.",
        wide=False,
    )


def force_table(design: Design, stages: Sequence[Stage]) -> Table:
    rows: list[list[Cell]] = []
    reasons: dict[str, None] = {}
    sections = (("With columns", None), ("Without columns", "none"))
    for title, columns in sections if design.has_columns else (("As designed", None),):
        needed = [force_for_target(design, stage, "none" if columns else None) for stage in stages]
        rows.append([title, *(None if isinstance(n, NotApplicable) else n.force for n in needed)])
        reasons |= {f" {title}, {n.reason}.": None for n in needed if isinstance(n, NotApplicable)}
    targets = " or ".join(dict.fromkeys(f"{required_factor(design, s):g}" for s in stages))
    level = "the mean level of the geosynthetics" if design.geosynthetics else "the base"
    return Table(
        "Reinforcement force for the required factor",
        ["Section", *(f"{stage_title(stage)} (kN/m)" for stage in stages)],
        rows,
        caption=f"The total {design.stability.reinforcement} force, fully anchored at {level}, "
        f"for Bishop's F = {targets} on every circle through the ground." + "".join(reasons),
        wide=False,
    )


def _factor(found: Critical | NotApplicable) -> float | None:
    return found.factor_of_safety if isinstance(found, Critical) else None
