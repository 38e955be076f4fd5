"""The critical circles of an embankment: the deep one and the slide in its face."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from engine.common.cache import cached
from engine.common.errors import AnalysisError, NotApplicable
from engine.common.headline import headline
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.embankment.models import features_of, model_of
from engine.methods.stability.searches.descent import Effort
from engine.methods.stability.searches.searching import (
    BRISK,
    LIGHT,
    SEEDING,
    SHORT,
    Search,
    search_model,
)
from engine.methods.stability.slope.section import Circle, Method
from engine.methods.stability.slope.slip import Slip

__all__ = ["Critical", "as_needed", "checked_circles", "critical_circles", "deep_circles"]

E = TypeVar("E")

_LIMITS = {
    "entry": "on the limit stability.entry_from or stability.entry_to",
    "exit": "on the limit stability.exit_from or stability.exit_to",
    "lowest": "on the limit stability.max_depth",
    "edge": "at the end of the ground that is modelled",
}


@dataclass(frozen=True)
class Critical:
    """One method at one stage."""

    deep: Search
    face: Slip | None

    def __repr__(self) -> str:
        return headline(self, "factor_of_safety face_factor")

    @property
    def factor_of_safety(self) -> float:
        """Of the critical deep circle."""
        return self.deep.critical.factor_of_safety

    @property
    def circle(self) -> Circle:
        return self.deep.critical.circle

    @property
    def face_factor(self) -> float | None:
        return self.face.factor_of_safety if self.face else None

    def limit_warnings(self, stage: str) -> Iterator[str]:
        """Where the search was stopped short of a lower circle."""
        for limit in self.deep.on_limits:
            if limit in _LIMITS:
                yield (
                    f"{stage}: the critical slip circle lies {_LIMITS[limit]}, "
                    "so a lower one may lie beyond."
                )


@cached(size=1024)
def critical_circles(layout: Layout, method: Method) -> Critical | NotApplicable:
    """Search both families of circles, or say why the method has no deep one."""
    deep = checked_circles(layout, method)
    if isinstance(deep, NotApplicable):
        return deep
    model, features = model_of(layout, method), features_of(layout)
    try:
        face = search_model(model, 1.0, layout.face, LIGHT, features).critical
    except AnalysisError:
        face = None
    return Critical(deep, face)


def checked_circles(layout: Layout, method: Method) -> Search | NotApplicable:
    """The deep family, with the effort that a check needs.

    Without rows, the polylines that start from these circles decide a lift, whatever their F.
    """
    search = partial(deep_circles, layout, method)
    if layout.ample and not layout.rows:
        return as_needed(search, SEEDING, BRISK, 0.0)
    return as_needed(search, SHORT, BRISK, layout.ample)


def as_needed(
    search: Callable[[E], Search | NotApplicable], short: E, full: E, ample: float | None
) -> Search | NotApplicable:
    """The `full` search, unless an `ample` F is given and the `short` one stays above it."""
    if ample is not None and isinstance(found := search(short), Search):
        return found if found.critical.factor_of_safety > ample else search(full)
    return search(full)


@cached(size=1024)
def deep_circles(layout: Layout, method: Method, effort: Effort) -> Search | NotApplicable:
    """The deep family alone."""
    model, features = model_of(layout, method), features_of(layout)
    try:
        return search_model(model, 1.0, layout.deep, effort, features, layout.rows)
    except AnalysisError as error:
        return NotApplicable(str(error))
