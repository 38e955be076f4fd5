"""Seeded random designs for property tests."""

import math
import random
from dataclasses import replace

from engine.common.errors import InputError
from engine.common.limits import STAGES
from engine.design import Design, Geosynthetic, GroundLayer, load
from engine.inputs.fields import Choice, Flag, Quantity
from engine.inputs.programme import FillStage

PHYSICAL = ("embankment", "columns", "platform", "water")


def random_design(seed, *, extreme=False, tables=PHYSICAL):
    """A valid design within the usual ranges or, if `extreme`, anywhere within the bounds."""
    rng = random.Random(seed)
    design = Design()
    for table in tables:
        for _ in range(2000):
            try:
                group = _draw(type(getattr(design, table)), rng, extreme)
                extra = {}
                if table == "embankment" and group.height < design.platform.thickness:
                    extra["platform"] = design.platform.replace(thickness=group.height)
                design = replace(design, **{table: group}, **extra)
                break
            except InputError:
                continue
    sheets = tuple(
        _draw(Geosynthetic, rng, extreme).replace(
            level=design.platform.thickness * rng.choice([0, 1, *(rng.random() for _ in range(6))])
        )
        for _ in range(rng.choice([0, 1, 1, 2, 2, 3, 4]))
    )
    while True:
        try:
            ground = tuple(_draw(GroundLayer, rng, extreme) for _ in range(rng.randint(1, 3)))
            return replace(design, geosynthetics=sheets, ground=ground)
        except InputError:
            continue


def largest_design(rng):
    """The most layers and stages, with drains, and every number typed to three figures."""
    road = load()
    design = replace(road, ground=road.ground * 10, geosynthetics=road.geosynthetics * 2)
    fields = design.fields()
    changes = {
        key: float(f"{value * rng.uniform(0.8, 1):.3g}")
        for key, value in design.values().items()
        if isinstance(fields[key], Quantity)
        and isinstance(value, float)
        and value > 1.3 * fields[key].limits[0]
    }
    design = design.replace(changes | {"drains.used": True, "consolidation.handover": 800})
    height = design.embankment.height
    stages = [
        FillStage(
            start=30 * n + rng.randint(0, 9),
            duration=rng.randint(2, 20),
            height=height if n == STAGES - 1 else round(height * (n + 1) / STAGES, 2),
        )
        for n in range(STAGES)
    ]
    return replace(design, stages=stages)


def _draw(kind, rng, extreme):
    values = {}
    for key, field in kind.fields().items():
        if isinstance(field, Choice):
            values[key] = rng.choice(list(field.options))
        elif isinstance(field, Flag):
            values[key] = field.default != (rng.random() < 0.2)
        elif isinstance(field, Quantity) and not (field.blank and rng.random() < 0.4):
            if extreme:
                values[key] = _anywhere(field, rng)
            elif field.softbounds:
                values[key] = rng.uniform(*field.softbounds)
    return kind(**values)


def _anywhere(field, rng):
    low, high = field.limits
    if rng.random() < 0.1:
        return rng.choice([low, high])
    if low > 0:
        value = math.exp(rng.uniform(math.log(low), math.log(high)))
    else:
        value = low + (high - low) * rng.random() ** (3 if low == 0 else 1)
    return round(value) if field.whole else min(max(value, low), high)
