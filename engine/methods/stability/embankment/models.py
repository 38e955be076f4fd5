"""A layout's model for the kernels, built once for all the families of surfaces in it."""

from dataclasses import replace

from engine.common.arrays import joined
from engine.common.cache import cached
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.kernels.records import Model
from engine.methods.stability.slope.features import Features, find_features
from engine.methods.stability.slope.model import (
    build_model,
    renewed,
    restrict,
    surface_table,
    with_settings,
)
from engine.methods.stability.slope.section import Limits, Method

__all__ = ["features_of", "model_of"]

_ANY = Limits()


def model_of(layout: Layout, method: Method, reach: float = 1.0, corners: int = 0) -> Model:
    """The caller's own, without search limits. `reach` is that of `Layout.section`."""
    return renewed(_built(_unlimited(layout), reach), method, layout.slices, corners)


def features_of(layout: Layout, reach: float = 1.0) -> Features:
    return _features(_unlimited(layout), reach)


@cached(32, solver=False)
def _unlimited(layout: Layout) -> Layout:
    return replace(layout, deep=_ANY, face=_ANY)


@cached(8, solver=False)
def _built(layout: Layout, reach: float) -> Model:
    if reach == 1:
        return build_model(layout.section(), "bishop", layout.slices)
    return _widened(_built(layout, 1.0), layout.edge(reach))


def _widened(model: Model, edge: float) -> Model:
    """Beyond the toes everything is level, so only the two ends move."""
    strips = joined(model.strips)
    strips["left"][0], strips["right"][-1] = -edge, edge
    (_, left), *inner, (_, right) = (row[:2] for row in model.surface.tolist())
    surface = surface_table(((-edge, left), *inner, (edge, right)))
    wide = with_settings(model._replace(strips=strips, surface=surface))
    restrict(wide, _ANY, 1.0)
    wide.settings["lowest"] = model.settings["lowest"]
    return wide


@cached(8, solver=False)
def _features(layout: Layout, reach: float) -> Features:
    return find_features(_built(layout, reach))
