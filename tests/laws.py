"""The laws of a verdict: an improvement loses no pass, lowers no deep F and adds no settlement."""

import random
from collections.abc import Callable
from dataclasses import dataclass, replace

from engine import analyse
from engine.checks import TOPICS, verdict_of
from engine.design import Columns, Geosynthetic
from engine.design.staging import in_lifts
from tests.everyday import CRUST, PEAT, SAND, STRONG, changed, clay, site

TOLERANCE = 0.03
TINY_TOLERANCE = 0.05


def sound_design(seed):
    """A design near to passing, with limits a tenth above its own settlement."""
    rng = random.Random(seed)
    kind = ("rigid", "deep_mixed", "stone", "rigid")[seed % 4]
    soft = clay(round(rng.uniform(11, 32), 1), round(rng.uniform(4, 12), 1))
    soft = soft.replace(friction_angle=round(rng.uniform(24, 31)))
    upper = [CRUST.replace(thickness=round(rng.uniform(0.6, 2), 1))] * (rng.random() < 0.7) + [soft]
    firm = rng.choice([SAND, SAND, clay(90, 6).replace(modulus=16000)])
    depth = sum(layer.thickness for layer in upper)
    length = depth + rng.choice([0, 0.8, 1.5, -0.25 * soft.thickness])
    height = round(rng.uniform(2.8, 5.5), 1)
    strength = rng.choice([200, 500, 1000])
    sheet = Geosynthetic(level=0.15, stiffness=10 * strength, strength=strength)
    design = site(
        _columns(kind, rng).replace(length=round(length, 2)),
        height,
        *upper,
        firm,
        sheets=[sheet] if rng.random() < 0.4 else [],
        embankment__side_slope=rng.choice([2, 2.5, 3]),
        embankment__crest_width=rng.choice([10, 16, 26]),
        embankment__surcharge=rng.choice([10, 15, 25]),
        water__depth=rng.choice([0, 0.8, 1.5]),
        checks__guideline=rng.choice(["hewlett_randolph", "ebgeo", "fhwa", "bs8006_marston"]),
        factors__ebgeo_strain=0.06,
        factors__fhwa_reduction=1.8,
    )
    for twist in rng.sample(TWISTS, seed // 8 % 3):
        design = twist(design, rng)
    found = analyse(design).checks_on(["settlement"], as_drawn=True)
    amounts = {check.key: 1.1e-3 * (check.cautious or check.demand) + 0.002 for check in found}
    total = max(amounts["settlement"], amounts.get("sag_between_heads", 0))
    return changed(
        design, checks__settlement=total, checks__residual_settlement=amounts["residual_settlement"]
    )


def _columns(kind, rng):
    spacing = round(rng.uniform(1.5, 2.2), 2)
    if kind == "stone":
        diameter = round(spacing * rng.uniform(0.45, 0.58), 2)
        return Columns(
            kind=kind, pattern="triangular", spacing=spacing, diameter=diameter, modulus=5e4
        )
    if kind == "deep_mixed":
        diameter, strength = (
            round(spacing * rng.uniform(0.4, 0.55), 2),
            rng.choice([400, 700, 1200]),
        )
        return Columns(
            spacing=spacing, diameter=diameter, strength=strength, modulus=150 * strength
        )
    diameter, cap = rng.choice([0.32, 0.4, 0.5]), rng.choice([0, 0.7, 0.9])
    piles = Columns(kind=kind, spacing=spacing, diameter=diameter, cap_width=cap, modulus=2e7)
    return piles.replace(strength=rng.choice([16000, 30000]))


def _with_a_seam(layer):
    """A metre of the soft clay gives way to another soil."""

    def twist(design, rng):
        *crust, soft, firm = design.ground
        rest = soft.replace(thickness=soft.thickness - 1)
        return replace(design, ground=[*crust, layer.replace(thickness=1), rest, firm])

    return twist


def _by_indices(design, rng):
    *crust, soft, firm = design.ground
    soft = soft.replace(compression_index=0.5, void_ratio=1.5, preconsolidation_margin=15)
    return replace(design, ground=[*crust, soft, firm])


def _by_kind(design, rng):
    changes = {
        "rigid": {"columns.driven": True, "columns.moment_capacity": 60, "columns.shape": "square"},
        "deep_mixed": {"walls.used": True},
        "stone": {"columns.casing_stiffness": 1200, "columns.casing_strength": 150},
    }
    return design.replace(changes[design.columns.kind])


def _drawn(key, *values):
    return lambda design, rng: design.replace({key: rng.choice(values)})


TWISTS = (
    _with_a_seam(PEAT),
    _with_a_seam(SAND.replace(modulus=20000, shaft_resistance=None, toe_resistance=None)),
    _by_indices,
    _by_kind,
    lambda design, rng: in_lifts(design, 2, rng.choice([20, 90])),
    lambda design, rng: replace(design, geosynthetics=STRONG),
    lambda design, rng: changed(design, columns__extent=0.9 * design.toe),
    _drawn("stability.seismic_coefficient", 0.04, 0.1),
    _drawn("stability.flood_depth", 1, 2),
    _drawn("stability.partial_factors", "eurocode_7"),
    _drawn("ground.creep_index", None),
    _drawn("columns.pattern", "square", "triangular"),
    _drawn("checks.column_role", "bearing"),
    _drawn("embankment.lasting_share", 0, 0.3),
    _drawn("guidelines.subsoil_support", True),
)
"""The seeds take none, one and two of these in turn, eight seeds at a time."""


@dataclass(frozen=True)
class Law:
    """`pair` gives a design before and after the change, or None if the law does not apply."""

    pair: Callable
    excused: tuple[str, ...] = ()
    """Parts of the keys of the checks that may be lost, each through an effect that is real."""
    tiny: bool = False
    sinks: float = 0.0
    """In mm: what a toe can sink through."""


def _scaled(key, factor, applies=lambda design: True):
    def pair(design):
        table, name = key.split(".")
        keys = [k for k in design.values() if k.startswith(table) and k.endswith(f".{name}")]
        if keys and applies(design):
            return design, design.replace({k: factor * design.values()[k] for k in keys})
        return None

    return pair


def _where(applies, **changes):
    def pair(design):
        return (design, changed(design, **changes)) if applies(design) else None

    return pair


def _is(*kinds):
    return lambda design: design.columns.kind in kinds


def _add_a_sheet(design):
    sheet = Geosynthetic(level=0.3, stiffness=800, strength=60)
    return None if design.geosynthetics else (design, replace(design, geosynthetics=[sheet]))


def _add_columns(design):
    """Without strength gain, since clay that columns relieve really does gain less."""
    if design.stages:
        design = changed(design, stability__strength_gain_ratio=0)
    return changed(design, columns__kind="none"), design


def _wider_caps(design):
    width = max(design.columns.cap_width, design.columns.diameter) + 0.25
    return _where(_is("rigid"), columns__cap_width=width)(design)


def _longer(by):
    return lambda design: (design, changed(design, columns__length=design.columns.length + by))


def _just_short(design):
    """Not for shear walls, which really do slide on a seam that is left beneath them."""
    if design.walls.used:
        return None
    depth = design.ground_depth - design.ground[-1].thickness
    return tuple(changed(design, columns__length=depth - gap) for gap in (0, 0.01))


SLIDES = ("sliding_length", "with_geosynthetic")
DRAWS_TENSION = ("tension", "anchorage_length")
DRAWS_LOAD = ("column_strength",)
LOADS_ITS_TOE = ("column_capacity",)
OF_THE_COLUMNS = ("column", "bulging", "height", "sag", "tension", "strain", "anchorage", "fhwa")

LAWS = {
    "add a geosynthetic": Law(_add_a_sheet, SLIDES),
    "stronger geosynthetic": Law(_scaled("geosynthetics.strength", 1.5)),
    "stiffer geosynthetic": Law(
        _scaled("geosynthetics.stiffness", 1.5), DRAWS_TENSION + DRAWS_LOAD
    ),
    "add a cage": Law(_where(_is("rigid"), columns__moment_capacity=8)),
    "wider caps": Law(_wider_caps, ("height", *DRAWS_LOAD)),
    "columns against none": Law(_add_columns, OF_THE_COLUMNS),
    "longer columns": Law(_longer(1.0), DRAWS_LOAD),
    "stronger columns": Law(_scaled("columns.strength", 1.4, _is("rigid", "deep_mixed"))),
    "better stone": Law(_where(_is("stone"), columns__friction_angle=44), LOADS_ITS_TOE),
    "a casing": Law(
        _where(_is("stone"), columns__casing_stiffness=2000, columns__casing_strength=200),
        LOADS_ITS_TOE,
    ),
    "stronger soil": Law(_scaled("ground.undrained_strength", 1.25)),
    "less surcharge": Law(_scaled("embankment.surcharge", 0.6)),
    "1% more su": Law(_scaled("ground.undrained_strength", 1.01), tiny=True),
    "1 cm longer": Law(_longer(0.01), tiny=True),
    "1 cm short of firm ground": Law(
        _just_short, ("settlement", *LOADS_ITS_TOE), tiny=True, sinks=10
    ),
}


def trial(design, law):
    """How the law is broken, and whether the design passed before; None if it does not apply."""
    if (pair := law.pair(design)) is None:
        return None
    first, second = map(analyse, pair)
    before, after = (
        {c.key: c for c in a.checks_on(TOPICS, as_drawn=True)} for a in (first, second)
    )
    broken, passed = [], verdict_of(first.checks) == "pass"
    for check in second.checks if passed else ():
        if check.verdict != "pass" and not any(part in check.key for part in law.excused):
            broken.append(f"the pass is lost to {check}")
    for key in before.keys() & after.keys():
        old, new = before[key], after[key]
        if key.startswith("deep") and new.resistance < (1 - TOLERANCE) * old.resistance:
            broken.append(f"{key} falls from {old.resistance:.3f} to {new.resistance:.3f}")
    old, new = before["settlement"].demand, after["settlement"].demand
    if new > (1 + (TINY_TOLERANCE if law.tiny else TOLERANCE)) * old + law.sinks:
        broken.append(f"settlement rises from {old:.1f} to {new:.1f} mm")
    return broken, passed
