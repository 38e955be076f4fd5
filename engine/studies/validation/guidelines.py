"""The guidelines against published numbers and against a separate script of their equations."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace

import assets
from engine.common.comparison import Comparison
from engine.studies.validation.guideline_cases import EVALUATORS

__all__ = ["comparisons"]

_UNITS = {
    "kPa": "sigma p_transferred q_av W_1 W_2 W_3",
    "kN/m": "T W_ W_2D W_3D w",
    "kN": "F_ A B_plus f1 f2 f3 f4",
    "m": "a H L h sag z_mid delta S_ bs8006 cur226 fhwa",
    "m²": "A_L lambda1",
    "1/m": "alpha",
    "m²/s": "cv_ cr_",
}
"""The unit of the symbols with each beginning; the longest beginning decides."""


def comparisons() -> Iterator[Comparison]:
    data = tomllib.loads((assets.ROOT / "references" / "guidelines.toml").read_text("utf-8"))
    sources = data.pop("sources")
    for method, cases in data.items():
        for case in cases:
            ours = EVALUATORS[method](case["given"])
            for name, reference in case["values"].items():
                margin = case.get("to", 0)
                margin = margin[name] if isinstance(margin, dict) else margin
                tolerance = (case.get("within") or margin / abs(reference)) if reference else 1e-9
                row = Comparison(
                    case["name"],
                    name,
                    _unit(name),
                    "computed",
                    reference,
                    ours[name],
                    sources[case["source"]],
                    tolerance,
                )
                yield row if case["source"] == "computed" else replace(row, kind="published")
    yield from _misprints(sources["zhao"], sources["han"])


def _unit(symbol: str) -> str:
    starts = [
        (len(s), unit)
        for unit, all_ in _UNITS.items()
        for s in all_.split()
        if symbol.startswith(s)
    ]
    return max(starts, default=(0, ""))[1]


def _misprints(zhao: str, han: str) -> Iterator[Comparison]:
    """Printed values that their own equations do not give."""
    given = {"H": 3.2, "gamma": 21.2, "phi": 43.6, "s": 1.8, "a": 1.0, "p": 12.25, "eps": 0.02}
    dome = EVALUATORS["hewlett_randolph"]({**given, "surcharge_as_height": True})
    case = "Hewlett & Randolph, Zhao Table 4 at the stated 12.25 kPa"
    reason = "The table's three guideline rows all balance about 8.2 kPa of surcharge."
    yield Comparison(
        case, "sigma_c", "kPa", "published", 216.1, dome["sigma_c"], zhao, None, reason
    )
    reason = "A misprint: the same stress gives 16.5 in Table 3."
    yield Comparison(case, "T_zhao", "kN/m", "published", 15.5, dome["T_zhao"], zhao, None, reason)
    fills = {
        "platform": {"H": 0.6, "gamma": 20, "phi": 38},
        "fill": {"H": 4.4, "gamma": 18, "phi": 30},
    }
    stress = EVALUATORS["adapted_terzaghi"]({"s": 2.5, "d": 1, "p": 13, "H_arch": 1.4, **fills})[
        "sigma_s"
    ]
    reason = "The printed equation gives 60.87, as the example's transcriber also found."
    yield Comparison(
        "Adapted Terzaghi, Han 10.3", "sigma_s", "kPa", "published", 56.8, stress, han, None, reason
    )
