"""Where a table's values came from: measured, correlated, fitted or assumed.

A mark is written with the value that it describes, as in `undrained_strength=23 cone_strength 15`,
and is dropped when the input no longer has that value. So no edit leaves a false mark behind,
whether it is made on the page, by `--set` or in the case file.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from engine.common.errors import shown
from engine.inputs.fields import Text
from engine.inputs.group import Group

__all__ = ["BASES", "Mark", "Marked", "Marks", "declare_marks", "without_values"]

Kind = Literal["measured", "correlated", "fitted", "assumed"]


class Basis(NamedTuple):
    kind: Kind
    words: str
    figure: str = ""
    """How the mark's number is worded, if it has one."""


_TESTS = "tests: {:g}"

# Case files and links hold these names: add to them, but never rename one.
BASES: Mapping[str, Basis] = {
    "logged": Basis("measured", "borehole log"),
    "vane": Basis("measured", "vane", _TESTS),
    "triaxial": Basis("measured", "triaxial", _TESTS),
    "vane_and_triaxial": Basis("measured", "vane and triaxial", _TESTS),
    "effective_strength": Basis("measured", "triaxial or shear box", _TESTS),
    "density": Basis("measured", "bulk density", _TESTS),
    "oedometer": Basis("measured", "oedometer", _TESTS),
    "oedometer_modulus": Basis("measured", "oedometer mv", "from σ′v0 to {:g} kPa above it"),
    "oedometer_flow": Basis("measured", "oedometer, k = cv·mv·γw", _TESTS),
    "permeability_test": Basis("measured", "permeability test", _TESTS),
    "water_level": Basis("measured", "highest water level in the log"),
    "corrected_vane": Basis("correlated", "vane, corrected", "μ = {:g}"),
    "cone_strength": Basis("correlated", "cone, su = (qt − σv0)/Nkt", "Nkt = {:g}"),
    "cone_weight": Basis("correlated", "cone, Lengkeek et al. (2018)"),
    "cone_modulus": Basis(
        "correlated", "cone, M = αM·(qt − σv0), Robertson (2009)", "αM up to {:g}"
    ),
    "cone_sand_modulus": Basis("correlated", "cone, Lunne and Christoffersen (1983)"),
    "cone_layers": Basis("correlated", "cone, where its readings change"),
    "cone_friction": Basis("correlated", "cone, Kulhawy and Mayne (1990)"),
    "cone_flow": Basis("correlated", "cone, from Ic, Robertson (2010)"),
    "cone_shaft": Basis("correlated", "cone, LCPC (Bustamante and Gianeselli 1982)"),
    "cone_toe": Basis("correlated", "cone, LCPC, qb = kc·qc", "kc = {:g}"),
    "blows_strength": Basis("correlated", "SPT, su = f1·N60, Stroud (1974)", "f1 = {:g} kPa"),
    "blows_friction": Basis("correlated", "SPT, Peck, Hanson and Thornburn (1974)"),
    "blows_modulus": Basis("correlated", "SPT, AASHTO (1997)"),
    "strength_modulus": Basis("correlated", "in proportion to su", "M/su = {:g}"),
    "water_index": Basis("correlated", "water content, Cc = w, Koppula (1981)"),
    "water_voids": Basis("correlated", "water content, e0 = w·Gs", "Gs = {:g}"),
    "creep_ratio": Basis("correlated", "in proportion to Cc, Mesri", "Cα/Cc = {:g}"),
    "oedometer_history": Basis("correlated", "oedometer, where its curve bends", _TESTS),
    "strength_history": Basis("correlated", "from su, after Mesri (1975)", "su/σ′p = {:g}"),
    "cone_history": Basis("correlated", "from the cone's su, after Mesri (1975)", "su/σ′p = {:g}"),
    "weight_voids": Basis("correlated", "unit weight, if saturated; Cc = e0/Gs", "Gs = {:g}"),
    "voids_index": Basis("correlated", "void ratio, Cc = e0/Gs", "Gs = {:g}"),
    "plate": Basis("fitted", "to a settlement plate", "{:g} times the value before"),
    "plate_prior": Basis(
        "fitted",
        "to a settlement plate, which hardly determines it",
        "{:g} times the value before",
    ),
    "typical": Basis("assumed", "a typical value"),
    "default": Basis("assumed", "the default, for want of data"),
    "left_out": Basis("assumed", "left out, and at its default"),
    "water_kept": Basis("assumed", "the log gives no water level"),
    "log_end": Basis("assumed", "the log ends here, and no firm base was found"),
}

_NUMBER = r"-?\d{1,17}(?:\.\d{1,25})?(?:e[+-]?\d\d?)?"
_ENTRY = re.compile(rf"(\w+)(?: ?= ?({_NUMBER}))? (\w+)(?: ({_NUMBER}))?", re.ASCII)
_LONGEST = 2000


@dataclass(frozen=True)
class Mark:
    """The origin of one value. `figure` is the factor that was used, or the number of tests."""

    basis: str
    figure: float | None = None

    @property
    def kind(self) -> Kind:
        return BASES[self.basis].kind

    @property
    def relation(self) -> str:
        """The test or the relation, in words."""
        _, words, figure = BASES[self.basis]
        return f"{words}; {figure.format(self.figure)}" if figure and self.figure else words

    def __str__(self) -> str:
        return f"{self.kind.capitalize()}: {self.relation}"


class Marks(Text):
    """The marks of a table, as one line. It is kept with the inputs, but nobody types it."""

    allowed = "entries such as `modulus=900 typical`, parted by semicolons"

    def read(self, given: object) -> str:
        if not isinstance(given, str) or len(given) > _LONGEST:
            raise ValueError(f"{shown(given)} is not a line of marks")
        _entries(given)
        return given


def declare_marks() -> Any:
    doc = "Which values were measured, correlated or assumed. Changing a value removes its mark."
    return Marks(default="", label="Marks", doc=doc, constant=True)


class Marked(Group):
    """A table that declares `marks`."""

    def origins(self) -> dict[str, Mark]:
        """The mark of each input that has one. The others are the user's own."""
        return {name: mark for name, _, mark in _entries(str(self._values["marks"]))}

    @classmethod
    def _settled(cls, values: dict[str, Any]) -> dict[str, Any]:
        if not values["marks"]:
            return values
        true = {
            name: mark
            for name, value, mark in _entries(values["marks"])
            if isinstance(values.get(name), float) and value in (None, values[name])
        }
        return {**values, "marks": cls.written(true, values)}

    @classmethod
    def written(cls, marks: Mapping[str, Mark], values: Mapping[str, Any] | None = None) -> str:
        """The line for some marks. Without `values`, each is of whatever value its input has."""
        entries = (
            f"{name}{f'={_digits(values[name])}' if values else ''} {mark.basis}"
            + (f" {mark.figure:g}" if mark.figure else "")
            for name in cls.fields()
            if (mark := marks.get(name))
        )
        return "; ".join(entries)


def without_values(marks: str) -> str:
    """The same marks, shorter: for a link, in which no value can be edited."""
    return re.sub(rf"={_NUMBER}", "", marks)


def _digits(value: float) -> str:
    return repr(value if abs(value) >= 1e-90 else 0.0).removesuffix(".0")


@lru_cache(maxsize=256)
def _entries(line: str) -> tuple[tuple[str, float | None, Mark], ...]:
    entries = []
    for part in filter(str.strip, line.split(";")):
        found = _ENTRY.fullmatch(" ".join(part.split()))
        if not found or found[3] not in BASES:
            raise ValueError(f"{shown(part.strip())} is not a mark")
        value, figure = (float(text) if text else None for text in (found[2], found[4]))
        if figure is not None and not 1e-6 <= figure <= 1e9:
            raise ValueError(f"{shown(part.strip())} has a number out of range")
        entries.append((found[1], value, Mark(found[3], figure)))
    return tuple(entries)
