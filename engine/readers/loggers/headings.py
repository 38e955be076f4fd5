"""The vocabulary of loggers: the words that name a reading, and those that are no unit."""

import re
from collections.abc import Sequence
from functools import lru_cache

from engine.notation.units import is_unit
from engine.readers.tables.headings import first_unit, parse, unit_in, words_in

__all__ = ["is_guess", "name_of", "plate_name_of", "stated_unit"]

_WORDS = {
    "time": "time t day days date timestamp datetime elapsed hours minutes seconds datum zeit "
    "uhrzeit tijd tmstamp tstamp timestmp tmstmp ts datestamp datetimestamp zeitstempel tag tage "
    "dag dagen jour jours fecha week weeks",
    "surcharge": "surcharge load p q",
    "column": "column col pile c",
    "strip": "strip",
    "square": "square",
    "above": "above top over upper a",
    "below": "below beneath under bottom lower b",
}
_MEANING = {word: name for name, words in _WORDS.items() for word in words.split()}
_SETTLEMENT = re.compile(
    r"sett(le\w*|l)?|sttl\w*|setzung\w*|zetting\w*|zakking|tassements?|asientos?|s[äe]tning|"
    r"sättning|subsidence|heave|disp(l\w*)?|movement|deformation|elev(ation)?|level|rl|nap|d?z|s"
)
_BESIDE_A_PLATE = re.compile(
    r"fill|embankment|surcharge|preload|water|gwl|piezo\w*|pore|rate|speed|incr\w*|lateral|"
    r"horizontal|predicted|calculated|design|ophoging|record|recnbr|rod"
)
_OF_A_PLATE = re.compile(r"plates?|sp|cum(ulative)?|measured|observed|down(wards?)?|up(wards?)?")
_NO_UNIT = re.compile(
    r"avg|average|mean|smp|sample|max|med|ts|rn|corr(ected)?|cal(ibrated)?|total|vertical|applied|"
    r"stress|pressure|cell|sensor|gauge|epc|tpc|id|no|ch|channel|value|reading|zone|head|soil|"
    r"the|of|in|on|at|and|since|start|loading|sheet|grid|geo\w*|gr|reinforcement|stamp|local|"
    r"utc|gmt|[a-z]{1,2}[sdew]t|bst|iso|excel|serial|unix|epoch"
)
_SIGNAL = re.compile(r"k?hz|m?v|ma|ohms?|digits?|counts?|raw|freq\w*|micro\w+|µε|[mc]m?hg?|torr")
_OTHER_QUANTITY = re.compile(r"temp(?!el)|therm|batt|[°º] ?[cf]\b|deg ?[cf]\b|\bstd\b")
_DATE_FORMAT = re.compile(r"(?=.*[-/.:])[ymdhsjt/.: -]{3,}|(utc|gmt) ?[-+−][\d:]+")
_SERIAL = re.compile(r"(s/n|[a-z#. _-]*)\W?\d+[a-z]?([-_.]\w++)*+")
_SCALED = re.compile(r"h[2₂]o|^[x×*] ?\d|10\^")


@lru_cache(maxsize=512)
def name_of(heading: str) -> str | None:
    """The template's name for a heading, or None if it is something else."""
    if _OTHER_QUANTITY.search(heading[:100].lower().replace("_", " ")):
        return None
    found = {_MEANING.get(word) for word in parse(heading).words}
    zones = [zone for zone in ("column", "strip", "square") if zone in found]
    sides = [side for side in ("above", "below") if side in found]
    if zones or sides:
        return f"{zones[0]}_{sides[0]}" if len(zones) == len(sides) == 1 else None
    return next((name for name in ("surcharge", "time") if name in found), None)


@lru_cache(maxsize=512)
def plate_name_of(heading: str) -> str | None:
    """Time or settlement; `other` for what is logged beside a plate; None if it is not known."""
    words = parse(heading).words
    if _OTHER_QUANTITY.search(heading[:100].lower()) or any(map(_BESIDE_A_PLATE.fullmatch, words)):
        return "time" if words and _MEANING.get(words[0]) == "time" else "other"
    for word in words:
        if _MEANING.get(word) == "time":
            return "time"
        if _SETTLEMENT.fullmatch(word):
            return "settlement"
    return None


def is_guess(heading: str) -> bool:
    """Whether a heading is one letter, such as T, which may as well be another quantity."""
    return all(len(word) == 1 for word in parse(heading).words[:1])


def stated_unit(heading: str, beneath: Sequence[str]) -> str:
    """The unit in a heading or in the rows beneath it, known or not; empty if none is stated.

    Whatever stands where a unit would, and is not a sensor's name or a logger's word, is one.
    """
    parsed = parse(heading)
    remarks = [*(cell.strip("()[] ").strip() for cell in beneath), *parsed.remarks]
    remarks = [remark for remark in remarks if _may_be_unit(remark[:40].lower())]
    known = first_unit(remarks) or parsed.known_unit
    if known or remarks:
        return known or remarks[0]
    words = words_in(parsed.name)
    named = [place for place, word in enumerate(words) if word in _MEANING]
    if named and name_of(parsed.name):
        if words[named[0]] in ("hours", "minutes", "seconds", "week", "weeks"):
            return words[named[0]]
        after = (word for word in words[named[-1] + 1 :] if not _NO_UNIT.fullmatch(word))
        return next((word for word in after if len(word) > 1 or _SIGNAL.fullmatch(word)), "")
    return next((word for word in words[1:] if _SIGNAL.fullmatch(word)), "")


def _may_be_unit(remark: str) -> bool:
    if remark in ("", "-", "–") or remark.isdigit():
        return False
    if is_unit(remark) or _SCALED.search(remark) or unit_in(f"x {remark}"):
        return True
    if _SERIAL.fullmatch(remark) or _DATE_FORMAT.fullmatch(remark):
        return False
    words = words_in(remark)
    known = (w in _MEANING or _NO_UNIT.fullmatch(w) or _OF_A_PLATE.fullmatch(w) for w in words)
    return not words or not all(known)
