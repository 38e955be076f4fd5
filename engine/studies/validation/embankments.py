"""The design model against worked examples, a settlement plate and a model test.

Nothing is fitted, and each tolerance was set before the comparison was run.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.common.comparison import Comparison
from engine.design import Design, FillStage, Geosynthetic, GroundLayer, load
from engine.methods.arching.edges import fill_thrust
from engine.methods.settlement import Profile, Settlement, solve_settlement
from engine.notation.units import factor

__all__ = ["PLATE", "PLATE_SOURCE", "comparisons", "fhwa_examples", "plate_design"]

_FHWA = "FHWA GEC-13, section 6.8, read in a close restatement"
_ASSUMED = (
    "The manual's figures were not seen, so preconsolidation, drainage and the columns' modulus "
    "are assumed. The residual is very sensitive to those."
)
PLATE_SOURCE = "D-Settlement's third tutorial, in Deltares/GEOLib (MIT); a tutorial's record"
_NO_VACUUM = (
    "We model no vacuum: 1.94 m of fill stands for its 35 kPa from day 154 to day 538. The peat "
    "also loses half its volume, far beyond our small-strain theory."
)
_WU = "Wu et al., Acta Geotechnica, section 3, with the indices of Table 1"
_SHARED_WRONGLY = "The model gives the geosynthetic too much before yield, and nothing after it."

# fmt: off
PLATE = {
    24: 0.591, 134: 1.166, 142: 1.177, 149: 1.353, 155: 1.513, 162: 1.615, 169: 1.759, 176: 1.923,
    183: 1.986, 190: 2.086, 197: 2.22, 225: 2.467, 232: 2.512, 240: 2.594, 246: 2.638, 253: 2.692,
    276: 2.787, 288: 2.891, 301: 2.923, 317: 3.001, 323: 3.004, 337: 3.022, 358: 3.081, 372: 3.142,
    379: 3.141, 391: 3.148, 400: 3.149, 414: 3.172, 444: 3.194, 475: 3.228, 496: 3.221, 512: 3.243,
    527: 3.264, 541: 3.282, 563: 3.303, 594: 3.306, 622: 3.331, 645: 3.331, 678: 3.345, 720: 3.361,
    769: 3.383, 822: 3.414, 877: 3.413,
}
"""Settlement in m, by day."""
_SAND = {15: 1.2, 115: 1.5, 144: 2.5, 154: 2.5, 169: 4.0, 190: 5.5, 225: 7.3, 246: 9.0, 288: 10.3,
         379: 12.3, 512: 12.0, 538: 12.0}
"""The thickness of sand over the plate in m, from each day."""
# fmt: on


def comparisons() -> Iterator[Comparison]:
    yield from _fhwa()
    days = 134, 190, 288, 512, 877
    history = _settle(plate_design()).history
    for day in days:
        what, ours = f"Settlement on day {day}", float(history.at(day))
        case = "12 m of sand on peat"
        row = Comparison(case, what, "m", "published", PLATE[day], ours, PLATE_SOURCE, 0.1)
        yield _judged(row, _NO_VACUUM)
    yield from _wu()


def fhwa_examples() -> dict[str, Design]:
    """20.5 ft of fill on 3 ft piles through 20 ft of clay, paved on day 60."""
    clay = GroundLayer().replace(
        thickness="20 ft",
        unit_weight="100 pcf",
        undrained_strength="250 psf",
        friction_angle=24,
        void_ratio=1.5,
        compression_index=0.45,
        recompression_index=0.025,
        permeability=3.47e-4,
    )
    sand = GroundLayer().replace(
        thickness="5 ft",
        unit_weight="125 pcf",
        modulus="300 ksf",
        poisson_ratio=0.33,
        friction_angle=32,
        drained=True,
    )
    fill = {"height": "20.5 ft", "unit_weight": "115 pcf", "friction_angle": 30}
    fill |= {"modulus": "350 ksf", "poisson_ratio": 0.33, "surcharge": "250 psf"}
    piles = {"kind": "rigid", "pattern": "triangular", "spacing": "7 ft", "diameter": "3 ft"}
    piles |= {"length": "20 ft", "modulus": "20 GPa"}
    time = {"handover": 60, "spreading": False, "buoyancy": False, "base_drains": True}
    inputs = _dotted(embankment=fill, columns=piles, consolidation=time)
    first = Design(ground=(clay,)).replace(inputs | {"water.depth": "3 ft"})
    second = replace(first, ground=(sand, clay.replace(permeability=2.77e-4)))
    second = second.replace({"columns.length": "25 ft"})
    wider = second.replace({"columns.spacing": "7.75 ft"})
    return {
        "Example 1": first,
        "Example 1, bridging layer": _bridged(first),
        "Example 2, at 7 ft": second,
        "Example 2, at 7.75 ft, if bare": wider,
        "Example 2, at 7.75 ft, if bridged": _bridged(wider),
    }


def plate_design() -> Design:
    """The vertical of the plate. Extra fill stands for the vacuum, and void ratios are assumed."""

    def layer(name: str, voids: float, ratios: tuple[float, ...], **inputs: object) -> GroundLayer:
        keys = "compression_index", "recompression_index", "creep_index"
        indices = {key: ratio * (1 + voids) for key, ratio in zip(keys, ratios, strict=True)}
        return GroundLayer(description=name, void_ratio=voids).replace(**indices, **inputs)

    clay = layer("Clay", 3, (0.237, 0.132, 0.0262), thickness=0.29, unit_weight=13.94)
    peat = layer("Peat", 10, (0.409, 0.186, 0.0312), thickness=5.45, unit_weight=10.15)
    ground = (
        clay.replace(preconsolidation_margin=5.12, consolidation_coefficient="2.47e-8 m2/s"),
        peat.replace(preconsolidation_margin=7.88, consolidation_coefficient="3.05e-7 m2/s"),
    )
    fill = {"height": 12, "crest_width": 32, "side_slope": 2.9, "unit_weight": 18, "surcharge": 0}
    drains = {"used": True, "pattern": "square", "spacing": 1, "length": 5.64, "diameter": 0.066}
    time = {"handover": 940, "base_drains": True}
    inputs = _dotted(embankment=fill, drains=drains | {"smear_ratio": 1}, consolidation=time)
    site = Design(ground=ground).replace(inputs | {"columns.kind": "none", "water.depth": 0.34})
    heights = {day: sand + (35 / 18 if 154 <= day < 538 else 0) for day, sand in _SAND.items()}
    return replace(site, stages=tuple(FillStage(start=d, height=h) for d, h in heights.items()))


def _dotted(**tables: Mapping[str, object]) -> dict[str, object]:
    return {f"{table}.{key}": v for table, own in tables.items() for key, v in own.items()}


def _bridged(design: Design) -> Design:
    layer = {"thickness": "3 ft", "unit_weight": "130 pcf", "friction_angle": 40}
    grids = tuple(
        Geosynthetic(level=level).replace(stiffness="24000 lb/ft") for level in (0.15, 0.35)
    )
    return replace(design, platform=design.platform.replace(**layer), geosynthetics=grids)


def _settle(design: Design) -> Settlement:
    return solve_settlement(Profile.from_design(design))


def _judged(row: Comparison, reason: str) -> Comparison:
    return row if row.agrees else replace(row, reason=reason)


def _fhwa() -> Iterator[Comparison]:
    def row(case: str, what: str, unit: str, printed: float, ours: float) -> Comparison:
        allowed = 0.25 if unit == "in" else 0.01
        return Comparison(f"GEC-13 {case}", what, unit, "published", printed, ours, _FHWA, allowed)

    examples = fhwa_examples()
    case, first = next(iter(examples.items()))
    load = _bridged(first).applied_stress * first.grid.cell_area * factor("kN", "kip")
    thrust = fill_thrust(first) * factor("kN/m", "lb/ft")
    yield row(f"{case}, bridging layer", "Load on a column", "kip", 113, load)
    yield _judged(row(case, "Lateral thrust", "lb/ft", 9665, thrust), "It rounds Ka to 0.33.")
    yield row(case, "Critical height", "ft", 7.64, first.grid.critical_height * factor("m", "ft"))
    for (case, design), printed in zip(examples.items(), (2.9, 2.5, 0.9, 2.1, 2.1), strict=True):
        ours = _settle(design).residual * factor("m", "in")
        yield _judged(row(case, "Settlement after paving", "in", printed, ours), _ASSUMED)


def _wu() -> Iterator[Comparison]:
    def row(what: str, unit: str, measured: float, ours: float, allowed: float) -> Comparison:
        return Comparison(
            "Design model, Wu's test", what, unit, "measured", measured, ours, _WU, allowed
        )

    clay = {"compression_index": 0.6, "recompression_index": 0.075, "void_ratio": 1.5}
    clay |= {"preconsolidation_margin": 5.35, "unit_weight": 16.3}
    test = load("wu").replace(
        _dotted(ground=clay)
        | {"consolidation.spreading": False, "consolidation.buoyancy": False}
        | {"columns.mobilised_fraction": 1}
    )
    results = {p: _settle(test.replace({"embankment.surcharge": p})) for p in (0, 10, 20, 40, 80)}
    for load_, measured in {10: 1.16, 20: 1.09, 40: 1.19, 80: 1.28}.items():
        state = results[load_].transfer
        assert state is not None
        grid = state.head.grid
        arched = state.head.applied_stress * grid.cell_area - state.stress_above * grid.soil_area
        ratio = 1 + state.net_stress * grid.soil_area / arched
        yield _judged(row(f"(A + B)/A at {load_} kPa", "", measured, ratio, 0.1), _SHARED_WRONGLY)
        if load_ < 80:
            what = f"Settlement from {load_} kPa, measured as 0 to 20 mm"
            added = 1000 * (results[load_].total - results[0].total)
            yield _judged(row(what, "mm", 10, added, 1.0), "The model's ground is a little softer.")
    yielded = min(p for p, result in results.items() if result.columns_yield)
    yield row("First surcharge at which the columns yield", "kPa", 80, yielded, 0.0)
