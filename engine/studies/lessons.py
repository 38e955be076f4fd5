"""The papers' parametric studies as ready questions for a class."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

import assets
from engine.common.cache import cached
from engine.design import Design
from engine.design.case import example
from engine.studies.outputs import OUTPUTS, Reading
from engine.studies.sweep import read_point

__all__ = ["Lesson", "lesson_curves", "lessons"]

_POINTS = 17


@dataclass(frozen=True)
class Lesson:
    """One question; see assets/lessons.toml."""

    paper: str
    title: str
    question: str
    example: str
    vary: tuple[str, float, float]
    slider: tuple[str, float, float]
    show: tuple[str, ...]
    set: Mapping[str, Any] = field(default_factory=dict)
    series: tuple[str, ...] = ()
    family: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    follow: Mapping[str, float] = field(default_factory=dict)
    note: str = ""

    @property
    def design(self) -> Design:
        return example(self.example).design.replace(self.set)


@cache
def lessons() -> dict[str, Lesson]:
    """The lessons in teaching order, by the name that a link gives."""
    data = tomllib.loads((assets.ROOT / "lessons.toml").read_text("utf-8"))
    found = {}
    for name, own in data["lesson"].items():
        shared = data["paper"][name.partition("-")[0]]
        entry = {**shared, **own, "set": shared.get("set", {}) | own.get("set", {})}
        entry["family"] = data["family"][entry["family"]] if "family" in entry else {}
        entry |= {key: tuple(value) for key, value in entry.items() if isinstance(value, list)}
        found[name] = Lesson(**entry)
    return found


@cached(64)
def lesson_curves(
    name: str, design: Design
) -> tuple[list[float], dict[tuple[str, str, str], list[Reading]]]:
    """The varied input's values, and the readings by output, member of the family and series."""
    lesson = lessons()[name]
    key, start, stop = lesson.vary
    values = np.linspace(start, stop, _POINTS).tolist()
    columns = [(o, s) for o in lesson.show for s in lesson.series or OUTPUTS[o].series]
    curves: dict[tuple[str, str, str], list[Reading]] = {}
    for member, changes in (lesson.family or {"": {}}).items():
        for value in values:
            moved = {key: value, **{other: value * share for other, share in lesson.follow.items()}}
            readings = read_point(design, {**changes, **moved}, columns)
            for (output, series), reading in zip(columns, readings, strict=True):
                curves.setdefault((output, member, series), []).append(reading)
    return values, curves
