"""Each reference case's inputs, in its source's symbols, put through the product's own solvers."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from engine.common.errors import NotApplicable
from engine.design import Design, Geosynthetic, Grid
from engine.guidelines import Cell, GuidelineResult
from engine.guidelines.catalogue.ebgeo import zaeske
from engine.guidelines.catalogue.fhwa import fhwa
from engine.guidelines.collin import collin
from engine.guidelines.king import king_sag
from engine.guidelines.low import low_stress
from engine.guidelines.membrane import Strip, cable, parabola
from engine.guidelines.solvers import SOLVERS
from engine.methods.arching.edges import edges
from engine.methods.settlement import Profile, solve_settlement
from engine.methods.settlement.compatibility import Compatibility, solve_compatibility
from engine.methods.settlement.formulas import (
    drain_factor,
    priebe_factor,
    stiffening,
    terzaghi_degree,
)

__all__ = ["EVALUATORS"]

R = TypeVar("R")
Given = Mapping[str, Any]
Values = dict[str, float]

_DAY = 86_400


def _sure(result: R | NotApplicable | None) -> R:
    assert result is not None and not isinstance(result, NotApplicable)
    return result


def _cell(g: Given, **options: Any) -> Cell:
    across, along = g.get("sx") or g["s"], g.get("sy") or g["s"]
    grid = Grid("rectangular", across, along, g.get("d", 0.0), g.get("a", 0.0))
    weight, load = g.get("ffs", 1) * g.get("gamma", 20), g.get("fq", 1) * g.get("p", 0)
    stiffness = g.get("J", 0)
    cell = Cell(grid, g.get("H", 10), weight, g.get("phi", 35), load, stiffness, stiffness)
    return replace(cell, subgrade_modulus=g.get("k", 0), design_strain=g.get("eps"), **options)


def _solve(method: str, g: Given, **options: Any) -> GuidelineResult:
    return _sure(SOLVERS[method](_cell(g, **options)))


def _stresses(result: GuidelineResult, g: Given) -> Values:
    """With Zhao's tension, which is his Eq. 29 as his tables apply it, and no guideline's."""
    span = result.cell.clear_span
    zhao = _sure(parabola(result.soil_stress * span / 2, span, 0, g.get("eps", 1))).tension
    stresses = {"sigma_s": result.soil_stress, "sigma_c": result.column_stress}
    return {**result.terms, **stresses, "E": result.efficacy, "T_zhao": zhao}


def _domes(g: Given) -> Values:
    result = _solve("hewlett_randolph", g, surcharge_as_height=g.get("surcharge_as_height", False))
    values, cell = _stresses(result, g), result.cell
    for place in ("crown", "cap"):
        values[f"sigma_s_{place}"] = values[f"R{place}"] * cell.applied_stress
        values[f"E_{place}"] = 1 - values[f"R{place}"] * (1 - cell.grid.coverage)
    return values


def _nordic(g: Given) -> Values:
    result = _solve("nordic", g)
    strip, frustum = _sure(result.across), _solve("nordic", g, nordic_stress="frustum")
    named = {"h_w": "hw", "W_2D": "W2", "W_3D": "W3", "sigma_s": "sigma_s", "T": "Tx"}
    return _renamed(_stresses(result, g), named) | {
        "sag": strip.sag,
        "sigma_s_frustum": frustum.soil_stress,
    }


def _ebgeo(g: Given) -> Values:
    result = _solve("ebgeo", g)
    if g.get("width_for_diameter"):
        cell = result.cell
        height = cell.applied_stress / cell.unit_weight
        ratio, _ = zaeske(height, g["phi"], cell.grid.diagonal, g["a"])
        result = replace(result, soil_stress=ratio * cell.applied_stress)
    named = {"lambda1": "λ1", "lambda2": "λ2", "chi": "χ"}
    for x in "xy":
        named |= {f"A_L{x}": f"A{x}", f"F_{x}": f"F{x}", f"eps_{x}": f"ε{x}", f"T_{x}": f"T{x}"}
    return _renamed(_stresses(result, g), named)


def _renamed(values: Values, names: Mapping[str, str]) -> Values:
    return values | {theirs: values[ours] for theirs, ours in names.items() if ours in values}


def _heights(g: Given) -> Values:
    """Wu's Dutch height has the head's width where the guideline has its diameter."""
    dutch = _solve("concentric_arches", g)
    return {
        "bs8006": _solve("bs8006_marston", g).minimum_height,
        "cur226_with_a": dutch.minimum_height + 0.66 * (dutch.cell.grid.head_diameter - g["a"]),
        "fhwa": _solve("fhwa", g).minimum_height,
    }


def _terzaghi(g: Given) -> Values:
    low, high, width = g["platform"], g["fill"], g["d"] * math.sqrt(math.pi) / 2
    height = low["H"] + high["H"]
    weight = (low["H"] * low["gamma"] + high["H"] * high["gamma"]) / height
    cell = _cell({**g, "H": height, "gamma": weight, "phi": high["phi"], "a": width})
    platform, ratio = (low["H"], low["gamma"], low["phi"]), g.get("H_arch", math.inf)
    result = fhwa(replace(cell, platform=platform, arching_height_ratio=ratio))
    t = result.terms
    arch = t["h1"] + t["h2"]
    return {
        "a": cell.grid.head_width,
        "H_arch": arch,
        "alpha1": t["α2"],
        "alpha2": t["α1"],
        "sigma_s": result.soil_stress,
    }


def _parabola(g: Given) -> Values:
    cell = _cell(g)
    load = g["sigma_net"] * cell.grid.soil_area / cell.grid.head_perimeter
    strain = 8 / 3 * (g["sag"] / cell.clear_span) ** 2 if "sag" in g else None
    strip = _sure(parabola(load, cell.clear_span, g.get("J", 0), strain))
    return {"w": load, "T": strip.tension, "eps": strip.strain, "sag": strip.sag}


def _han_ye(g: Given) -> Values:
    design = Design().replace(
        {
            "embankment.height": g["load"] / 18,
            "embankment.unit_weight": 18,
            "embankment.surcharge": 0,
            "columns.kind": "stone",
            "columns.diameter": g["d"],
            "columns.spacing": g["s"],
            "ground.thickness": g["thickness"],
            "ground.modulus": g["E_s"],
            "ground.permeability": g["k_v"] * _DAY,
            "ground.horizontal_permeability": g["k_r"] * _DAY,
            "consolidation.spreading": False,
            "consolidation.buoyancy": False,
            "consolidation.stone_method": "stress_concentration",
            "consolidation.stress_concentration": g["n_s"],
        }
    )
    result, grid = solve_settlement(Profile.from_design(design)), design.grid
    primary, ratio, days = result.treated, grid.replacement_ratio, g.get("t_days", 0)
    faster = stiffening(ratio, g["n_s"]) * design.ground[0].constrained_modulus / g["gamma_w"]
    return {
        "cv_mod": g["thickness"] ** 2 / primary.time_scales[0] / _DAY,
        "cr_mod": g["k_r"] * faster,
        "mu": 1 / result.improvement,
        "S_untreated": result.untreated.final,
        "S_treated": result.total,
        "N": grid.cell_diameter / grid.diameter,
        "F": drain_factor(ratio),
        "U_r": -math.expm1(-primary.radial_rates[0] * days),
        "U_v": float(terzaghi_degree(np.array([days / primary.time_scales[0]]))[0]),
        "U": primary.degree(days),
    }


def _marston(g: Given) -> Values:
    standard, modified = (
        _solve("bs8006_marston", g, unyielding=g["pile"] == "end", modified_line_load=m)
        for m in (False, True)
    )
    return _renamed(dict(standard.terms), {"pc_over_sv": "r", "W_T": "WT", "T_rp": "Tx"}) | {
        "W_T_arching": g["s"] * standard.soil_stress,
        "W_T_min": standard.terms["Wmin"],
        "W_T_modified": modified.terms["WT"],
        "T_rp_modified": _sure(modified.tension),
    }


def _edge(g: Given) -> Values:
    keys = {
        "height": "H",
        "unit_weight": "gamma",
        "friction_angle": "phi",
        "surcharge": "p",
        "side_slope": "n",
    }
    design = Design(geosynthetics=(Geosynthetic(level=0, interaction=g["a1"]),))
    found = edges(design.replace({f"embankment.{k}": g[s] for k, s in keys.items()}), g["T_rp"])
    lengths = {"L_p": found.unsupported_length, "L_e": found.sliding_length}
    return {"T_ds": found.thrust, "L_b_across": found.anchorage_length, **lengths}


def _arches(g: Given) -> Values:
    """The solver integrates the square in one piece; the authors' parts of it are rebuilt here."""
    result = _solve("concentric_arches", g)
    cell, t, gamma, height = result.cell, dict(result.terms), g["gamma"], g["H"]
    kp, side = cell.terms()["Kp"], t["L3"]
    power = t["P3"] / (side / 2) ** (2 * kp - 2)
    curved, straight = math.pi * t["P3"] * side**2 / (4 * kp), math.pi * t["Q3"] * side**3 / 12
    outside = gamma * height * max(0, t["cx"] * t["cy"] - side**2)
    passed = gamma * height * t["cx"] * t["cy"] - t["Fsq"]
    arch = min(height, t["sx"] / 2)
    plane = kp * arch ** (1 - kp) * (gamma * height + t["pt"] - gamma * arch * (kp - 1) / (kp - 2))
    named = {
        "Hg3D": "Hg",
        "L3D": "L3",
        "Q3D": "Q3",
        "F_square": "Fsq",
        "p_transferred": "pt",
        "q_av": "q",
    }
    return _renamed(t, named) | {
        "Kp": kp,
        "P3D": power,
        "F_sq1": curved + straight,
        "F_sq2": t["Fsq"] - outside - curved - straight,
        "F_sq3": outside,
        "f1": curved * (2**kp - 1),
        "f2": straight * (2 * math.sqrt(2) - 1),
        "f3": t["P3"] * side**2 * t["S"] / kp - curved * 2**kp,
        "f4": t["Q3"] * side**3 * (math.sqrt(2) * (1 - math.pi) + math.asinh(1)) / 6,
        "F_transferred": passed,
        "Px2D": plane,
        "Py2D": plane,
        "Q2D": gamma * kp / (kp - 2),
        "F_strips": t["Fx"] + t["Fy"],
        "B_plus_C": result.soil_stress * cell.grid.soil_area,
        "A": result.column_stress * cell.grid.head_area,
        "E": result.efficacy,
    }


def _cable(g: Given) -> Values:
    m = cable(Strip(g["L"], g["q_av"], g["J"], g["K"], g["shape"]))
    tensions = {"T_H": m.horizontal_tension, "T_max": m.tension, "eps_max": m.strain}
    return {**tensions, "z_mid": m.sag, "support_fraction": m.supported_share}


def _compatibility(g: Given) -> Values:
    """A rigid, smooth, square pile through one layer. The reference shears the whole fill."""
    keys = {
        "embankment.height": "H",
        "embankment.unit_weight": "gamma",
        "embankment.friction_angle": "phi",
        "embankment.surcharge": "p",
        "embankment.modulus": "E_fill",
        "embankment.poisson_ratio": "nu_fill",
        "columns.diameter": "a",
        "columns.spacing": "s",
        "ground.thickness": "thickness",
        "ground.modulus": "M_soil",
        "guidelines.terzaghi_coefficient": "K_T",
    }
    pile = {"columns.kind": "rigid", "columns.shape": "square", "columns.modulus": 2.5e8}
    without = ("guidelines.shaft_friction", "consolidation.spreading", "consolidation.buoyancy")
    design = Design(geosynthetics=(Geosynthetic(stiffness=g["J"]),)).replace(
        {key: g[symbol] for key, symbol in keys.items()}
        | {**pile, "ground.poisson_ratio": 0, **dict.fromkeys(without, False)}
        | {"guidelines.arching_height_ratio": 10}
    )
    problem = Compatibility.from_design(design)
    named = {
        "sigma_lim": "σlim",
        "delta_yield": "δy",
        "delta": "δ",
        "sigma_top": "σtop",
        "sigma_net": "σnet",
        "sigma_bottom": "σb",
    }
    return _renamed(_sure(solve_compatibility(problem)).terms, named)


def _collin(g: Given) -> Values:
    beam = _sure(collin(_cell(g, levels=tuple(g["z"]))))
    loads = {f"W_{i}": load for i, load in enumerate(beam.loads, start=1)}
    return {
        "Omega": beam.shape_factor,
        **loads,
        **{f"T_{i}": t for i, t in enumerate(beam.tensions, 1)},
    }


def _low(g: Given) -> Values:
    stress = _sure(low_stress(g["H"], g["gamma"], g["phi"], g["s"], g["b"]))
    return {"sigma_s": stress, "E": 1 - stress * (1 - g["b"] / g["s"]) / (g["gamma"] * g["H"])}


EVALUATORS: Mapping[str, Callable[[Given], Values]] = {
    "hewlett_randolph": _domes,
    "nordic_frustum": lambda g: _stresses(_solve("nordic", g, nordic_stress="frustum"), g),
    "nordic": _nordic,
    "ebgeo": _ebgeo,
    "minimum_height": _heights,
    "adapted_terzaghi": _terzaghi,
    "parabolic_tension": _parabola,
    "han_ye_2001": _han_ye,
    "priebe": lambda g: {"n0": priebe_factor(g["a_s"], g["phi_c"], g["nu_s"])},
    "bs8006_marston": _marston,
    "bs8006_edge": _edge,
    "concentric_arches": _arches,
    "membrane": _cable,
    "ldc_reconstruction": _compatibility,
    "collin_beam": _collin,
    "low_1994": _low,
    "king_sag": lambda g: {"sag": king_sag(g["sigma_square"], g["s"] - g["a"], g["J"])},
}
