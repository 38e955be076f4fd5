"""A short course: each lesson's designs, and the numbers that its question and answer quote."""

import threading
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, TypeVar

import assets
from engine.analysis import Analysis, analyse
from engine.common.errors import AnalysisError, NotApplicable
from engine.design import Design, FillStage
from engine.design.case import example
from engine.guidelines import GuidelineResult
from engine.methods.cell import CellInput, CellResult, run_cell
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION
from engine.methods.stability.mechanisms.assessment import assess_stage
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.studies.cell import Opinion, nearest, without_support

__all__ = ["CourseLesson", "computed_arch", "course", "facts", "governing", "solved", "tensions"]

R = TypeVar("R")
Facts = dict[str, float | str]

_MM, _YEAR = 1000, 365


@dataclass(frozen=True)
class CourseLesson:
    """See assets/lessons-course.toml."""

    title: str
    introduction: str
    question: str
    choices: Sequence[str]
    right: int
    answer: str
    note: str
    slider: str
    unit: str
    keys: Sequence[str]
    values: Sequence[float]
    start: float
    asked: float
    view: str
    example: str = ""
    set: Mapping[str, Any] = field(default_factory=dict)
    beside: Mapping[str, Any] = field(default_factory=dict)
    share: float = 1.0
    sheets: bool = True
    stages: Sequence[Mapping[str, float]] = ()

    def at(self, value: float, *, beside: bool = False) -> Analysis:
        """The lesson's design, or the one beside it, with the slider at a value."""
        base = example(self.example).design if self.example else Design()
        base = base if self.sheets else replace(base, geosynthetics=())
        base = replace(base, stages=tuple(FillStage(**stage) for stage in self.stages))
        changes = {"name": f"Lesson: {self.title}", **self.set, **(self.beside if beside else {})}
        return analyse(base.replace(changes | dict.fromkeys(self.keys, self.share * value)))


@cache
def course() -> dict[str, CourseLesson]:
    """The lessons in teaching order, by the name that a link gives."""
    data = tomllib.loads((assets.ROOT / "lessons-course.toml").read_text("utf-8"))
    return {name: CourseLesson(**entry) for name, entry in data.items()}


def facts(name: str) -> Facts:
    """What a lesson's words quote, in their units."""
    return _FACTS[name](course()[name])


def solved(result: R | NotApplicable | None) -> R:
    """A result that a lesson's design is meant to have."""
    if result is None or isinstance(result, NotApplicable):
        raise AnalysisError(f"The lesson's method does not apply to its design. {result or ''}")
    return result


def tensions(analysis: Analysis) -> dict[str, float]:
    """Each guideline's membrane tension."""
    results = analysis.guidelines.items()
    return {key: solved(r.tension) for key, r in results if isinstance(r, GuidelineResult)}


def governing(analysis: Analysis) -> Mechanism:
    """The least safe deep mechanism at the end of construction."""
    return assess_stage(analysis.design, END_OF_CONSTRUCTION).governing


def computed_arch(design: Design) -> tuple[CellResult, list[Opinion]]:
    """The cell without subsoil support, and it and the guidelines in brief.

    It takes seconds, so visitors who ask together wait for the one calculation.
    """
    with _COMPUTING:
        result = _unsupported_cell(design)
    return result, without_support(design, result)


_COMPUTING = threading.Lock()


@cache
def _unsupported_cell(design: Design) -> CellResult:
    return run_cell(CellInput.from_design(design).unsupported())


def _arching(lesson: CourseLesson) -> Facts:
    poor, usual, good = (solved(lesson.at(angle).guidelines["ebgeo"]) for angle in (20, 35, 45))
    return {
        "coverage": usual.cell.grid.coverage,
        "efficacy": usual.efficacy,
        "column_stress": usual.column_stress,
        "soil_stress": usual.soil_stress,
        "poor": poor.efficacy,
        "good": good.efficacy,
    }


def _height(lesson: CourseLesson) -> Facts:
    low, high = (solved(lesson.at(height).unit_cell) for height in (0.75, 3))
    return {
        "low_sag": _MM * low.differential_settlement,
        "high_sag": _MM * high.differential_settlement,
        "low_bump": _MM * low.crest_differential,
        "plane": high.equal_settlement_height,
        "least": solved(lesson.at(3).guidelines["fhwa"]).minimum_height,
    }


def _sheet(lesson: CourseLesson) -> Facts:
    found: Facts = {}
    for name, stiffness in (("soft", 1000), ("stiff", 8000)):
        strip = solved(solved(lesson.at(stiffness).guidelines["hewlett_randolph"]).across)
        found |= {f"{name}_tension": strip.tension, f"{name}_sag": _MM * strip.sag}
    return found


def _guidelines(lesson: CourseLesson) -> Facts:
    analysis = lesson.at(2.5)
    close, wide = tensions(lesson.at(1.5)), tensions(analysis)
    lowest, *_, highest = sorted(wide, key=wide.__getitem__)
    return {
        "lowest": wide[lowest],
        "lowest_name": solved(analysis.guidelines[lowest]).method.title,
        "highest": wide[highest],
        "highest_name": solved(analysis.guidelines[highest]).method.title,
        "spread": wide[highest] / wide[lowest] - 1,
        "growth": min(wide[key] / close[key] for key in wide) // 0.1 / 10,
    }


def _cell(lesson: CourseLesson) -> Facts:
    found: Facts = {}
    for name, height in (("low", 1.5), ("high", 3.5)):
        opinions = computed_arch(lesson.at(height).design)[1]
        found[f"{name}_nearest"] = solved(nearest(opinions, "arching_efficacy")).title
        found |= {f"{name}_{each.key}": solved(each.arching_efficacy) for each in opinions}
    return found


def _time(lesson: CourseLesson) -> Facts:
    thin, thick = (lesson.at(1, beside=b).settlement.untreated for b in (False, True))
    return {
        "thin_years": thin.time_to(0.9) / _YEAR,
        "thick_years": thick.time_to(0.9) / _YEAR,
        "left": _MM * thick.remaining(_YEAR),
        "final": _MM * thick.final,
    }


def _preload(lesson: CourseLesson) -> Facts:
    heights = {"plain": lesson.start, "loaded": lesson.asked}
    found: Facts = {}
    for name, height in heights.items():
        analysis = lesson.at(height)
        result, lifts = analysis.settlement, solved(analysis.mechanisms).lifts
        found |= {
            name: _MM * result.lifetime,
            f"{name}_before": _MM * result.at_handover,
            f"{name}_after": _MM * result.residual,
            f"{name}_factor": min(lift.governing.factor_of_safety for lift in lifts),
        }
    undrained = analyse(lesson.at(lesson.asked).design.replace({"drains.used": False}))
    return found | {"without_drains": _MM * undrained.settlement.residual}


def _drag(lesson: CourseLesson) -> Facts:
    pile = solved(lesson.at(10).load_transfer)
    forces = {"head": pile.head_force, "greatest": pile.max_force, "toe": pile.toe_force}
    return {"depth": pile.neutral_depth, **forces}


def _slip(lesson: CourseLesson) -> Facts:
    weak, usual, strong = (governing(lesson.at(s)).factor_of_safety for s in (100, 1000, 5000))
    sheared = solved(lesson.at(5000).stability).end_of_construction.factor_of_safety
    factors = {"weak": weak, "usual": usual, "strong": strong, "sheared": sheared}
    walled = governing(analyse(lesson.at(5000).design.replace({"walls.used": True})))
    return {**factors, "walled": walled.factor_of_safety, "gain": strong / usual - 1}


def _floating(lesson: CourseLesson) -> Facts:
    half, short, full = (lesson.at(length).settlement for length in (5, 9, 10))
    return {
        "full": _MM * full.total,
        "short": _MM * short.total,
        "ratio": short.total / full.total,
        "beneath": _MM * short.below_toes,
        "beside": _MM * short.improved_zone,
        "half": _MM * half.total,
        "untreated": _MM * full.untreated.final,
    }


_FACTS: dict[str, Callable[[CourseLesson], Facts]] = {
    "arching": _arching,
    "height": _height,
    "sheet": _sheet,
    "guidelines": _guidelines,
    "cell": _cell,
    "time": _time,
    "preload": _preload,
    "drag": _drag,
    "slip": _slip,
    "floating": _floating,
}
