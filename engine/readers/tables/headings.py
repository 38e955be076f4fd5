"""The grammar of a column's heading: a name, remarks in brackets, and a unit in either.

What a name means, and which remarks are no unit, is each reader's own vocabulary.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from engine.notation.units import is_unit

__all__ = ["BRACKETED", "ColumnHeading", "first_unit", "parse", "plain", "unit_in", "words_in"]

BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
"""A remark in a heading, such as its unit."""
_LONGEST = 120
_WIDE = str.maketrans("（）［］", "()[]")
_SPELLED = str.maketrans(
    {"γ": "gamma", "φ": "phi", "ϕ": "phi", "α": "alpha", "ν": "nu", "τ": "tau"}
)
_VAGUE = ("", "1", "a", "n", "t", "g", "l", "y", "-")
"""Outside brackets, these are more often part of a name than a unit."""


@dataclass(frozen=True)
class ColumnHeading:
    name: str
    """All that stands outside brackets."""
    remarks: tuple[str, ...]
    """What stands in each pair of brackets, without a leading "in"."""
    words: tuple[str, ...]
    """Those of the name, in lower case. Words in full-width brackets count among them."""

    @property
    def unit_in_name(self) -> str:
        """A known unit after the first word. A lone letter counts only as the last word."""
        words = re.split(r"[\s_,:]+|(?<=\s)/", self.name)
        words = words if words[1:] else words[0].split("/", 1)
        for place, word in reversed(list(enumerate(words))[1:]):
            last = place == len(words) - 1
            vague = word.lower() in _VAGUE or word[0] == "/"
            if not vague and (last or (len(word) > 1 and word.lower() != "in")) and is_unit(word):
                return word
        return ""

    @property
    def name_before_unit(self) -> str:
        """`Depth` of `Depth in m`."""
        if not (unit := self.unit_in_name):
            return self.name
        return re.sub(r"\sin\s*$", "", self.name[: self.name.rfind(unit)])

    @property
    def known_unit(self) -> str:
        """The first in brackets, or else that in the name; or nothing."""
        return first_unit(r for r in self.remarks if r not in ("", "1")) or self.unit_in_name


@lru_cache(maxsize=1024)
def parse(heading: str) -> ColumnHeading:
    written = " ".join(heading[:_LONGEST].split())
    narrow = written.translate(_WIDE)
    return ColumnHeading(
        BRACKETED.sub(" ", narrow).strip(),
        tuple(remark.strip().removeprefix("in ") for remark in BRACKETED.findall(narrow)),
        words_in(BRACKETED.sub(" ", written)),
    )


def unit_in(heading: str) -> str:
    """The known unit that a heading states, as in `qc [MPa]` or `load_MPa_Avg`; or nothing."""
    return parse(heading).known_unit


def first_unit(remarks: Iterable[str], otherwise: str = "") -> str:
    return next(filter(is_unit, remarks), otherwise)


def words_in(text: str) -> tuple[str, ...]:
    """Split at signs, digits and the capitals of ColumnAbove, but not at those of kPa or mV."""
    return tuple(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text).lower()))


def plain(name: str) -> str:
    """Its letters and digits alone, in lower case, without accents and with γ as gamma."""
    letters = unicodedata.normalize("NFKD", name).lower().translate(_SPELLED)
    return "".join(c for c in letters if c.isalnum())
