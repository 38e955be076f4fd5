"""Designs of kinds that are built every day. The values are typical ones, and no real site's."""

from dataclasses import replace

from engine.design import Columns, Design, Embankment, Geosynthetic, GroundLayer

CRUST = GroundLayer(
    thickness=1.2, unit_weight=18, modulus=6000, undrained_strength=45, permeability=1e-3
).replace(creep_index=0, friction_angle=28)
SAND = GroundLayer(
    thickness=5, unit_weight=20, modulus=65000, friction_angle=36, drained=True, permeability=5
).replace(shaft_resistance=90, toe_resistance=6000)
PEAT = GroundLayer(
    description="Peat",
    thickness=4,
    unit_weight=11,
    undrained_strength=12,
    cohesion=2,
    permeability=2e-3,
    compression_index=3.6,
    recompression_index=0.4,
    void_ratio=7.5,
    preconsolidation_margin=10,
    creep_index=0.22,
)
GROUT = Columns(kind="rigid", diameter=0.38, spacing=1.9, length=10.4, modulus=1.1e7, strength=17e3)
PILES = GROUT.replace(diameter=0.35, cap_width=0.95, modulus=3e7, strength=4e4).replace(
    moment_capacity=70, shear_capacity=90
)
MIXED = Columns(diameter=0.6, spacing=1.1, length=9.2, modulus=35000, strength=300)
STONE = Columns(
    kind="stone", pattern="triangular", diameter=1, spacing=1.9, length=9.2, modulus=55000
).replace(friction_angle=42, unit_weight=20)
STRONG = (
    Geosynthetic(level=0.1, direction="across", stiffness=9000, strength=950),
    Geosynthetic(level=0.2, direction="along", stiffness=6000, strength=650),
)
LIGHT = (Geosynthetic(level=0.15, stiffness=700, strength=50),)


def clay(strength, thickness=8.0):
    return GroundLayer(
        thickness=thickness,
        unit_weight=16.5,
        modulus=100 * strength,
        undrained_strength=strength,
        strength_gradient=1,
        friction_angle=28,
        permeability=4e-4,
        creep_index=0.005,
    )


def site(columns, height, *ground, sheets=(), **changes):
    """`changes` have `__` for the dots of their keys. The limits on settlement are generous."""
    design = Design(
        embankment=Embankment(height=height, crest_width=18, friction_angle=36, surcharge=12),
        columns=columns,
        ground=ground,
    ).replace(
        {
            "platform.thickness": 0.6,
            "platform.friction_angle": 40,
            "water.depth": 1.2,
            "checks.guideline": "hewlett_randolph",
            "checks.settlement": 1 if columns.kind in ("stone", "none") else 0.3,
            "checks.residual_settlement": 0.5 if columns.kind in ("stone", "none") else 0.1,
            "checks.anchorage_length": 13,
            "checks.creep_strain": 0.01,
        }
    )
    return changed(replace(design, geosynthetics=sheets), **changes)


def changed(design, **changes):
    return design.replace({key.replace("__", "."): value for key, value in changes.items()})


INCLUSIONS = site(GROUT, 4.5, CRUST, clay(27), SAND)
PILED = site(PILES, 4.2, CRUST, clay(11), SAND, sheets=STRONG)
LIME = site(MIXED, 2.6, CRUST, clay(12), SAND)
VIBRO = site(STONE, 5.2, CRUST, clay(21), SAND)

ORDINARY = {
    "rigid inclusions": INCLUSIONS,
    "inclusions with a light geogrid": replace(INCLUSIONS, geosynthetics=LIGHT),
    "floating inclusions": site(
        GROUT.replace(length=9.5), 5, clay(38), clay(75, 6).replace(modulus=14000)
    ),
    "capped piles in soft clay": PILED,
    "capped piles in peat": site(
        PILES.replace(length=11), 2.8, CRUST, PEAT, clay(14, 4), SAND, sheets=STRONG
    ),
    "lime-cement columns": LIME,
    "shear walls": site(
        Columns(diameter=0.9, spacing=1.7, length=8.1, modulus=2.5e5, strength=900),
        4.8,
        clay(15),
        SAND,
        walls__used=True,
    ),
    "vibro stone": VIBRO,
    "stone with a separator": replace(VIBRO, geosynthetics=LIGHT),
    "encased stone": site(
        STONE.replace(diameter=0.8, length=8, casing_stiffness=3000, casing_strength=150),
        4.2,
        clay(8),
        SAND,
        sheets=STRONG[:1],
        embankment__side_slope=3,
    ),
    "a low fill on the ground alone": site(Columns(kind="none"), 2.2, CRUST, clay(22), SAND),
}
