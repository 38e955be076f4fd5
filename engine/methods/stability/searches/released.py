"""Steps of the searches in the form in which they were released, for their old addresses."""

from collections.abc import Iterator

import numpy as np

from engine.common.arrays import Floats, joined
from engine.methods.stability.kernels.records import Model, Record, Records
from engine.methods.stability.kernels.simplex import pin_grazed
from engine.methods.stability.searches import wedges as current
from engine.methods.stability.searches.probes import Probes
from engine.methods.stability.searches.seeds import levels_within
from engine.methods.stability.searches.wedges import CORNERS, inscribed
from engine.methods.stability.slope.features import Features, find_features

__all__ = ["CORNERS", "floors", "inscribed", "pins_near", "solve_probes", "wedges"]


def solve_probes(model: Model, features: Features, most: int) -> Iterator[Records]:
    """Families of trials from which descents can start, placed by up to `most` rows."""
    return Probes(model).families(levels_within(model, features), most, max(most // 3, 2))


def pins_near(model: Model, trial: Record) -> Records:
    """The heads and tips that an arc grazes, each with the side on which it passes."""
    return joined(model.pins[: pin_grazed(model, trial)])


def floors(model: Model) -> Iterator[tuple[Floats, tuple[float, ...]]]:
    """The x and y of each line that a slide might follow, with the offsets to try from it."""
    found = current.floors(model, find_features(model))
    return ((np.array(floor), offsets) for floor, offsets in found)


def wedges(
    model: Model,
    features: Features,
    floor: current.Floor,
    offsets: tuple[float, ...],
    stations: int,
) -> tuple[Records, Records]:
    """The blocks and the dips on one floor."""
    lines, (blocks, dips) = current.wedges_on(model, features, [(floor, offsets)], stations)
    return lines[:blocks], lines[blocks : blocks + dips]
