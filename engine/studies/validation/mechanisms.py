"""The columns' mechanisms against a separate program, and FHWA's example, from memory."""

from collections.abc import Iterator
from dataclasses import replace

from engine.common.comparison import Comparison
from engine.design import Design, Geosynthetic, GroundLayer
from engine.methods.settlement.staged_cases import staged_designs
from engine.methods.stability import Circle, inspect, slip_on
from engine.methods.stability.embankment import mixing
from engine.methods.stability.embankment.contributions import for_comparison
from engine.methods.stability.embankment.critical import deep_circles
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION
from engine.methods.stability.kernels.bending import FREE
from engine.methods.stability.mechanisms.assessment import assess_stage
from engine.methods.stability.mechanisms.walls import wall_block
from engine.methods.stability.searches.searching import BRISK, Search
from engine.methods.stability.slope.columns import Column

__all__ = ["comparisons", "fhwa_example", "road", "road_variants"]

_PROGRAM = "A separate program for the same equations"
_RECALLED = "The example of FHWA-HRT-13-046; its inputs and results are from memory, not read"
_FOOT, _PSF, _PCF = 0.3048, 0.0478803, 0.157087
_UNIFORM = ((10.0, 100.0, 100.0),)
_CLAY = ((1.5, 243.0, 243.0), (8.5, 97.2, 179.82))
_MOMENTS = {28.5: 11.44, 142.5: 43.33, 228.0: 56.22, 318.09: 60.75, 600.0: 14.22}
_SHEARS = (
    ("two hinges", _UNIFORM, 5, 50, 300, FREE, 100.0),
    ("shear", _UNIFORM, 5, 50, 80, FREE, 80.0),
    ("hinge below", _UNIFORM, 1, 50, 300, FREE, 72.08),
    ("hinge above", _UNIFORM, 9, 50, 300, FREE, 72.08),
    ("soil flowing round the upper part", _UNIFORM, 0.3, 50, 300, FREE, 30.0),
    ("soil flowing round the lower part", _UNIFORM, 9.8, 50, 300, FREE, 20.0),
    (
        "soil flowing round the lower part, tip held",
        _UNIFORM,
        9.8,
        50,
        300,
        (0.0, 0.0, 40.0, 30.0),
        60.0,
    ),
    ("rotation", _UNIFORM, 3, 5000, 3000, FREE, 234.85),
    ("two hinges, unlike soils", ((4.0, 50.0, 50.0), (6.0, 200.0, 200.0)), 4, 50, 300, FREE, 89.44),
    ("hinge below, crust", _CLAY, 0.5, 50, 318.09, FREE, 110.37),
    ("two hinges, under the crust", _CLAY, 2, 50, 318.09, FREE, 105.83),
    ("two hinges, clay", _CLAY, 5, 50, 318.09, FREE, 114.49),
    ("hinge above, clay", _CLAY, 9, 50, 318.09, FREE, 99.35),
)
_UNDERCUT = (
    *("no geosynthetics, qu = 3,000", "no geosynthetics or crust"),
    *("no geosynthetics, piles", "no geosynthetics or crust, piles"),
)
_LOWER = (
    "Our search finds a lower circle: a shallow one, which leaves through the face. "
    "A direct sum over its slices and rows gives the same F."
)
_DEEPER = "That program tilts only to the tips. Ours is least when the ground below tilts too."


def road() -> Design:
    """A 4 m embankment on deep-mixed columns, through a crust into soft clay."""
    crust = GroundLayer(thickness=1.5, unit_weight=17.5, undrained_strength=30, friction_angle=28)
    clay = GroundLayer(thickness=8.5, undrained_strength=12, strength_gradient=1.2)
    sheets = tuple(Geosynthetic(level=z, stiffness=3000, strength=400) for z in (0.1, 0.3))
    return Design(ground=(crust, clay), geosynthetics=sheets).replace(
        {
            "embankment.friction_angle": 35,
            "platform.thickness": 0.6,
            "columns.diameter": 0.9,
            "columns.strength": 1000,
            "columns.capacity": 700,
            "water.depth": 1,
            "stability.efficacy": 0.75,
            "checks.guideline": "fhwa",
            "factors.fhwa_reduction": 1.75,
        }
    )


def road_variants() -> dict[str, tuple[Design, float, float | None]]:
    """Each with that program's F on a circle and by tilting, at the end of construction."""
    whole = road()
    bare = replace(whole, geosynthetics=())
    piles = {"columns.kind": "rigid", "columns.diameter": 0.4, "columns.strength": 20000}
    piles |= {"columns.modulus": 2e7, "columns.shear_capacity": 1257}
    soft = replace(bare, ground=(GroundLayer(undrained_strength=8, strength_gradient=1.2),))
    strong = {"columns.strength": 3000, "columns.capacity": 2000}
    return {
        "as it is": (whole, 2.97, 3.055),
        "Np = 4.5": (whole.replace({"stability.lateral_factor": 4.5}), 2.94, None),
        "E = 0.5": (whole.replace({"stability.efficacy": 0.5}), 3.04, None),
        "E = 1": (whole.replace({"stability.efficacy": 1}), 2.99, None),
        "η = 0.664": (whole.replace({"columns.mobilised_fraction": 0.664}), 2.46, None),
        "no geosynthetics": (bare, 2.66, 2.256),
        "no geosynthetics, qu = 300": (bare.replace({"columns.strength": 300}), 1.56, 1.45),
        "no geosynthetics, qu = 3,000": (bare.replace(strong), 3.24, 2.31),
        "no geosynthetics, floating": (bare.replace({"columns.length": 7}), 1.57, 1.34),
        "no geosynthetics, rows to 8 m": (bare.replace({"columns.extent": 8}), 1.78, 2.20),
        "no geosynthetics or crust": (soft, 1.64, 1.40),
        "no geosynthetics, piles": (bare.replace(piles), 2.61, 2.25),
        "no geosynthetics or crust, piles": (soft.replace(piles), 1.39, 1.34),
    }


def fhwa_example() -> Design:
    """17 ft of fill on 25 ft of soft clay over sand, in SI units."""
    clay = GroundLayer(thickness=25 * _FOOT, unit_weight=90 * _PCF, undrained_strength=350 * _PSF)
    sand = GroundLayer(thickness=3, unit_weight=130 * _PCF, friction_angle=37, drained=True)
    return Design(ground=(clay, sand)).replace(
        {
            "embankment.height": 17 * _FOOT,
            "embankment.side_slope": 1.5,
            "embankment.unit_weight": 125 * _PCF,
            "embankment.friction_angle": 35,
            "embankment.surcharge": 200 * _PSF,
            "columns.diameter": 3 * _FOOT,
            "columns.spacing": 5.945 * _FOOT,
            "columns.length": 25 * _FOOT,
            "columns.strength": 125 * 144 * _PSF,
            "water.depth": 3 * _FOOT,
            "water.unit_weight": 62.4 * _PCF,
            "walls.used": True,
            "walls.curing_days": 60,
        }
    )


def comparisons() -> Iterator[Comparison]:
    """Every reference value beside ours."""
    yield from _one_column()
    yield from _embankments()
    yield from _lifts()
    yield from _walls()


def _one_column() -> Iterator[Comparison]:
    case, column = "One column at a cut", Column(0.9, 636.1725, 318.09, _CLAY)
    for axial, moment in _MOMENTS.items():
        ours, what = column.moment_capacity(axial), f"Moment capacity under {axial:g} kN"
        yield Comparison(case, what, "kN·m", "computed", moment, ours, _PROGRAM, 0.005)
    for name, pressures, cut, capacity, strength, ends, shear in _SHEARS:
        ours = replace(column, shear=strength, pressures=pressures).resistance(cut, capacity, ends)[
            0
        ]
        yield Comparison(case, f"Shear, {name}", "kN", "computed", shear, ours, _PROGRAM, 0.005)


def _embankments() -> Iterator[Comparison]:
    case, stage = "Columns that bend and tilt", END_OF_CONSTRUCTION

    def row(
        what: str, reference: float, ours: float, tolerance: float, why: str = ""
    ) -> Comparison:
        return Comparison(case, what, "", "computed", reference, ours, _PROGRAM, tolerance, why)

    given = inspect(checked_layout(road(), stage).section(), Circle(11, 6.5, 16), slices=100)
    yield row("F on the circle (11, 6.5, 16)", 3.180, given.slip.factor_of_safety, 0.005)
    yield row("F with brittle columns", 1.89, for_comparison(road(), stage)["brittle"] or 0, 0.02)
    for name, (design, circle, tilting) in road_variants().items():
        found = {m.key: m.factor_of_safety for m in assess_stage(design, stage).mechanisms}
        circles = deep_circles(checked_layout(design, stage), "bishop", BRISK)
        assert isinstance(circles, Search)
        least, why = circles.critical.factor_of_safety, _LOWER if name in _UNDERCUT else ""
        yield row(f"Least F on a circle, {name}", circle, least, 0.02, why)
        if tilting:
            why = _DEEPER if design.floating else ""
            yield row(f"F by tilting, {name}", tilting, found["tilting"], 0.005, why)


def _lifts() -> Iterator[Comparison]:
    case, designs = "Stability in lifts, on band drains", staged_designs()
    drains = designs["Drains"]
    idle = drains.replace({"stability.strength_gain_ratio": 0})
    for what, design, day, reference in (
        ("on day 20", drains, 20, 2.103),
        ("on day 120", drains, 120, 1.301),
        ("on day 120, without gain", idle, 120, 1.106),
        ("at the handover", drains, 400, 1.324),
        ("under a preload to 5 m", designs["Drains and preload"], 190, 1.24),
    ):
        found = slip_on(design, day)
        ours, what = found.factor_of_safety if found else 0.0, f"Bishop's deep F {what}"
        yield Comparison(case, what, "", "computed", reference, ours, _PROGRAM, 0.01)


def _walls() -> Iterator[Comparison]:
    design = fhwa_example()
    block = wall_block(design, END_OF_CONSTRUCTION)
    slip = assess_stage(design, END_OF_CONSTRUCTION).governing.factor_of_safety
    values = (
        ("Strength of the mixed soil", "psf", 8210, mixing.mixed_strength(design) / _PSF),
        ("Arm of the force on the base", "ft", 10.01, block.terms["x"] / _FOOT),
        ("Pressure on the toe", "psf", 10500, (block.toe_pressure or 0) / _PSF),
        ("Its bearing limit", "psf", 18400, (block.bearing_limit or 0) / _PSF),
        ("Vertical shear", "psf", 814, block.vertical_shear / _PSF),
        ("Its limit", "psf", 1180, block.shear_limit / _PSF),
        ("Greatest gap between walls", "ft", 19.6, (block.widest_gap or 0) / _FOOT),
        ("Spencer's F, with the crest assumed 14 m wide", "", 1.51, slip),
    )
    for what, unit, reference, ours in values:
        yield Comparison(
            "FHWA shear walls (from memory; one choice fitted)",
            what,
            unit,
            "published",
            reference,
            ours,
            _RECALLED,
            0.01,
        )
