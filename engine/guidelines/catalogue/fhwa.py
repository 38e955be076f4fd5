"""FHWA: the adapted Terzaghi method (Sloan et al. 2011) and the generalised parabola."""

import math
from collections.abc import Iterator
from dataclasses import replace

from scipy.optimize import brentq

from engine.guidelines.bs8006 import parabola_lines
from engine.guidelines.cell import Cell
from engine.guidelines.factoring import lumped
from engine.guidelines.limits import Limit, low_sheets
from engine.guidelines.membrane import Membrane, parabola, parabola_load
from engine.guidelines.record import STIFF_COLUMNS, Guideline
from engine.guidelines.result import GuidelineResult, Line, Method, membrane_terms
from engine.inputs.fields import number, optional
from engine.inputs.grid import Grid
from engine.inputs.group import Group
from engine.notation.working import Status

__all__ = [
    "CRITICAL_HEIGHT",
    "GUIDELINE",
    "METHOD",
    "arched_stress",
    "fhwa",
    "height_terms",
    "hung_stress",
    "span_limit",
]

METHOD = Method(
    "FHWA",
    "FHWA GEC-13, chapter 6, in a close restatement; Sloan et al. 2011, as given in Wu et al.",
    Status.SECONDARY,
    "Arching and the parabola reproduce parts of Han's Example 10.3, and the critical height "
    "reproduces Wu et al. Our own are: subsoil support, as the subgrade modulus times the sag; the "
    "two spans of a triangular grid, whose figure was not seen; holding the head at half the "
    "spacing in the critical height; and the limit on the level of the layers.",
    "Platform and fill each have their own weight and friction. Shear acts on the head's true "
    "perimeter, up to the critical height unless an arching height is given. KT strongly affects "
    "it. The columns are taken to carry the whole load.",
    ("grid", "prism", "membrane"),
    "Shear on the prism over each head",
)

CRITICAL_HEIGHT = "Critical height", "Hmin = max(1.5·sc, 1.15·(sd − dh)/2 + 1.44·dh)", "m"

_WIDEST_SPAN = 3.048
"""10 ft, in m."""


# fmt: off
class FhwaFactors(Group):
    """The strength is reduced for the long term, and the manual asks for no further factor."""

    fhwa_safety: float | None = optional(
        "none", "FHWA factor of safety", "FS", "", (1, 5),
        "On the forces. GEC-13 has none, so give one only if your specification asks for it.")
    fhwa_reduction: float | None = optional(
        "not given", "FHWA strength reduction", "RF", "", (1, 20),
        "Creep, damage and durability together.")
    fhwa_strain: float = number(
        0.05, "FHWA strain limit", "ε", "", (0.001, 0.2), "GEC-13 gives 0.05 to 0.06.")
# fmt: on


def _solve(cell: Cell) -> GuidelineResult:
    """Shear on the prism of fill over the head, from the crest down."""
    grid = cell.grid
    stress, terms, lines = _arching(cell)
    least = grid.critical_height
    terms |= height_terms(grid)
    biaxial = cell.stiffness_across and cell.stiffness_along and not cell.design_strain
    if grid.pattern == "triangular" and biaxial and stress > 1e-12:
        across, along, own, more = _triangular(cell, stress)
    else:
        across, along, own, more = _rectangular(cell, stress)
    terms |= own | membrane_terms(across, along)
    every = (*lines, *more, CRITICAL_HEIGHT)
    return GuidelineResult(METHOD, cell, stress, least, across, along, (), terms, every)


_Strips = tuple[Membrane | None, Membrane | None, dict[str, float], list[Line]]


def _rectangular(cell: Cell, stress: float) -> _Strips:
    """Eq. 6-16: the load is spread evenly round the head."""
    across = _membrane(cell, stress, cell.stiffness_across)
    along = _membrane(cell, stress, cell.stiffness_along)
    main = across or along
    net = stress * (1 - main.supported_share) if main else stress
    terms = {"σn": net, "w": net * cell.grid.soil_area / cell.grid.head_perimeter}
    alike = not (main and along) or along.supported_share == main.supported_share
    lines = [
        _net_line(supported=bool(main and main.supported_share)),
        ("Vertical force on the perimeter", "w = σn·As/P", "kN/m"),
        *parabola_lines(cell)[: 4 if alike else 2],
    ]
    return across, along, terms, lines


def _triangular(cell: Cell, stress: float) -> _Strips:
    """Eq. 6-17: strips to the next head in the row, and to the next row but one, sag alike."""
    grid, width = cell.grid, cell.grid.head_width
    strips = (
        (grid.across - width, cell.stiffness_across),
        (2 * grid.along - width, cell.stiffness_along),
    )

    def hung(sag: float) -> float:
        return 2 * width * sum(parabola_load(sag, *strip) for strip in strips) / grid.soil_area

    def excess(sag: float) -> float:
        return hung(sag) + cell.subgrade_modulus * sag - stress

    deepest = grid.across
    while excess(deepest) < 0:
        deepest *= 4
    sag = brentq(excess, 0, deepest, xtol=1e-15, maxiter=500)
    supported = min(cell.subgrade_modulus * sag / stress, 1.0)
    found = (parabola(parabola_load(sag, *strip), *strip) for strip in strips)
    across, along = (m and replace(m, supported_share=supported) for m in found)
    terms = {"σn": stress * (1 - supported), "δ": sag, "cx": strips[0][0], "cy": strips[1][0]}
    lines = [
        _net_line(supported=bool(supported)),
        ("Span across", "cx = s − a", "m"),
        ("Span along", "cy = √(3)·s − a", "m"),
        ("Sag", "δ: that at which the four strips of a head carry `σn·As`", "m"),
        ("Strain across", "εx = 8/3·(δ/cx)²", ""),
        ("Tension across", "Tx = Jx·εx", "kN/m"),
        ("Strain along", "εy = 8/3·(δ/cy)²", ""),
        ("Tension along", "Ty = Jy·εy", "kN/m"),
    ]
    return across, along, terms, lines


def _net_line(*, supported: bool) -> Line:
    equation = "σn: `σs` less `k` times the sag" if supported else "σn = σs"
    return "Net stress on the geosynthetic", equation, "kPa"


def height_terms(grid: Grid) -> dict[str, float]:
    """The symbols of CRITICAL_HEIGHT."""
    lengths = grid.clear_distance, grid.diagonal, grid.arching_diameter, grid.critical_height
    return dict(zip(("sc", "sd", "dh", "Hmin"), lengths, strict=True))


def span_limit(cell: Cell) -> Limit:
    """Section 6.2.3, which holds with or without a geosynthetic."""
    return cell.clear_span > _WIDEST_SPAN, f"The clear span is over {_WIDEST_SPAN:.3g} m."


def hung_stress(cell: Cell, sag: float, stiffness: float) -> float:
    """The stress between the heads that a sheet with this sag hangs on them, in kPa."""
    grid = cell.grid
    return parabola_load(sag, cell.clear_span, stiffness) * grid.head_perimeter / grid.soil_area


def arched_stress(cell: Cell, height: float, surcharge: float) -> float:
    """The stress left between the heads by so much of the cell's fill and a surcharge, in kPa.

    The platform is placed first. Above the cell's own height the same fill goes on.
    """
    *_, lowest = _downwards(cell, height, surcharge)
    return lowest[-1]


def _downwards(
    cell: Cell, height: float, stress: float
) -> Iterator[tuple[str, float, float, float, float, float, float]]:
    """Each layer's name, γ, φ, α, thickness that shears and that rests, and the stress beneath."""
    grid, coefficient, ratio = cell.grid, cell.terzaghi_coefficient, cell.arching_height_ratio
    arch = ratio * cell.clear_span if ratio else grid.critical_height
    for name, bottom, top, weight, angle in _layers(cell, height):
        shearing = max(0.0, min(top, arch) - bottom)
        resting = top - bottom - shearing
        rate = grid.head_perimeter * coefficient * math.tan(math.radians(angle)) / grid.soil_area
        stress = (stress + weight * resting) * math.exp(-rate * shearing)
        stress -= weight / rate * math.expm1(-rate * shearing)
        yield name, weight, angle, rate, shearing, resting, stress


def _arching(cell: Cell) -> tuple[float, dict[str, float], list[Line]]:
    grid, above, lines = cell.grid, "p", list[Line]()
    terms = {"P": grid.head_perimeter, "As": grid.soil_area, "KT": cell.terzaghi_coefficient}
    layers = list(_downwards(cell, cell.height, cell.surcharge))
    for i, (name, weight, angle, rate, shearing, resting, stress) in enumerate(layers, start=1):
        symbol = "σs" if i == len(layers) else f"σ{i}"
        terms |= {f"γ{i}": weight, f"φ{i}": angle, f"α{i}": rate, f"h{i}": shearing}
        terms |= {f"r{i}": resting, symbol: stress}
        loaded = f"({above} + γ{i}·r{i})" if resting else above
        decay = f"exp(−α{i}·h{i})"
        lines += [
            (f"Rate of arching in the {name}", f"α{i} = P·KT·tan(φ{i})/As", "1/m"),
            (
                f"Beneath the {name}",
                f"{symbol} = γ{i}/α{i}·(1 − {decay}) + {loaded}·{decay}",
                "kPa",
            ),
        ]
        above = symbol
    return stress, terms, lines


def _layers(cell: Cell, height: float) -> list[tuple[str, float, float, float, float]]:
    """Name, bottom, top, unit weight and friction angle, from a height down."""
    if cell.platform is None:
        return [("fill", 0.0, height, cell.unit_weight, cell.friction_angle)]
    thickness, weight, angle = cell.platform
    layers = [("platform", 0.0, min(thickness, height), weight, angle)]
    if height - thickness > 1e-9:
        rest = cell.height - thickness
        fill = (
            (cell.unit_weight * cell.height - weight * thickness) / rest if rest > 1e-9 else weight
        )
        layers.insert(0, ("fill", thickness, height, fill, cell.friction_angle))
    return layers


def _membrane(cell: Cell, stress: float, stiffness: float) -> Membrane | None:
    k, span, net = cell.subgrade_modulus, cell.clear_span, stress
    if k > 1e-9 and stiffness and stress > 1e-12:
        if cell.design_strain:
            net = max(0.0, stress - k * span * math.sqrt(3 * cell.design_strain / 8))
        else:
            sag = brentq(
                lambda z: hung_stress(cell, z, stiffness) + k * z - stress,
                0,
                2 * stress / k,
                xtol=1e-15,
                maxiter=500,
            )
            net = min(stress, hung_stress(cell, sag, stiffness))
    end_load = net * cell.grid.soil_area / cell.grid.head_perimeter
    membrane = parabola(end_load, span, stiffness, cell.design_strain)
    return replace(membrane, supported_share=1 - net / stress) if membrane and stress else membrane


def _limits(result: GuidelineResult) -> tuple[Limit, ...]:
    cell, least = result.cell, result.minimum_height
    return (
        (
            cell.height < least,
            f"The fill is below the critical height of {least:.3g} m; the crest may settle "
            "unevenly.",
        ),
        (cell.terzaghi_coefficient > 1, "KT is above the 0.5 to 1 that are in use."),
        (
            cell.spacing > 2 * min(cell.grid.across, cell.grid.along),
            "The spacings differ by more than 2 to 1, and it shares the load evenly between them.",
        ),
        span_limit(cell),
        (
            (cell.platform[2] if cell.platform else cell.friction_angle) < 35,
            "The platform's friction angle is below 35°.",
        ),
        low_sheets(cell),
    )


GUIDELINE = Guideline(
    key="fhwa",
    order=50,
    colour="#cc79a7",
    method=METHOD,
    columns=STIFF_COLUMNS,
    arching=_solve,
    limits=_limits,
    factors=FhwaFactors,
    factored=lambda result, f: lumped(result, f.fhwa_safety or 1, f.fhwa_reduction, f.fhwa_strain),
    reduction=lambda f: f.fhwa_reduction,
)
fhwa = GUIDELINE.compute
