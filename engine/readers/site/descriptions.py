"""The soil type that a description names, in English, Dutch, German or French."""

import re
from functools import lru_cache

from engine.design.soils import SOIL_TYPES
from engine.inputs.fields import folded

__all__ = ["ROCK", "nen_description", "soil_type_of"]

ROCK = "rock"
"""Not a layer's type: the firm base."""

_NOUNS = {
    "peat": "peats?|veen|torf|tourbe|muskeg|torv|\\w+veen",
    "organic_clay": "gyttja|detritus|mud|slib|mudde|vase|topsoil|teelaarde|mutterboden|humus"
    "|bagger|gytje|dy|mulljord|ooze",
    "clay": "clays?|klei|ton|argile|marl|till|alluvium|crust|lera|leire|kvikkleire|potklei",
    "silt": "silts?|loam|loess|leem|löss|(?<!core )loss(?! of)|schluff|lehm|limon",
    "sand": "sands?|zand|sable|(?:fein|mittel|grob)sand",
    "gravel": "gravels?|cobbles?|boulders?|grind|keien|kei|stenen|blokken|kies|steine|graviers?"
    "|galets|grus|shingle|pebbles",
    ROCK: "(?:bed)?rock|(?:mud|silt|sand|lime|clay|iron)stone|shale|chalk|granite|basalt|slate"
    "|schist|gneiss|dolerite|dolomite|greywacke|conglomerate|coal|(?:kalk|zand)steen|fels",
}
_NOUN = re.compile(
    "|".join(rf"\b(?P<{soil}>{words})\b" for soil, words in _NOUNS.items()), re.IGNORECASE
)
_MADE = re.compile(
    r"\b(made ?ground|(back)?fill|rubble|asphalt|tarmac(adam)?|macadam|concrete|hardcore|ballast"
    r"|ophoging|ophooglaag|puin|auffüllung|remblai)\b"
)
_ASIDE = re.compile(r"\b(?:with|met|mit|avec|over|including)\b|\. |\(", re.IGNORECASE)
_INTERBEDDED = re.compile(r"\binter(?:bedded|layered|laminated) with\b", re.IGNORECASE)
_BECOMING = re.compile(r"\bbecom(?:ing|es) (?:very )?(soft|firm|loose)\b", re.IGNORECASE)
_ORGANIC = re.compile(
    r"(?<!slightly )(?<!zwak )(?<!non-)\b(organic|peaty|hume[uz]\w+|venige?"
    r"|organische?|torfig\w*|gyttjig)"
)
_SOFT = re.compile(r"\b(soft|low strength|slap\w*|weich\w*|molle)\b")
_FIRM = re.compile(r"\b(firm|medium (strength|stiff)|crust|matig stevig\w*|steif\w*|ferme)\b")
_STIFF = re.compile(r"\b(stiff|hard|high strength|stevig\w*|vaste?|stijve?|\w*fest\w*|raide)\b")
_LOOSE = re.compile(r"\b(loose|los|losse|locker\w*|lâche)\b")
_MEDIUM = re.compile(r"\b(medium[ -]dense|med\.? dense|matig vast\w*|mitteldicht\w*)\b")
_DENSE = re.compile(r"\b(dense|compact|vast\w*|dicht\w*)\b")
_BY_NAME = {folded(name): soil for soil, words in SOIL_TYPES.items() for name in (soil, words)}


def soil_type_of(description: str) -> str:
    """A key of `SOIL_TYPES`, or `ROCK`. Of a range, such as soft to firm, it is the weaker end.

    A clay of no stated consistency is soft, and a sand of no stated density is loose.
    """
    return _soil_type(description[:1000])


@lru_cache(maxsize=4096)
def _soil_type(description: str) -> str:
    if (named := _BY_NAME.get(folded(description))) is not None:
        return named
    text = _INTERBEDDED.sub("and", " ".join(description.split()))
    noun, words = _principal(text)
    words = " ".join([words, *_BECOMING.findall(text)])
    soil = _graded(noun, words.lower())
    made = _MADE.search(words.lower()) or "made ground" in text.lower()
    weak = soil in ("peat", "organic_clay") or _SOFT.search(words.lower())
    return "made_ground" if made and not (weak and noun) else soil


def _principal(text: str) -> tuple[str, str]:
    """The main soil, with the words that lead up to it. Logs write that soil in capitals."""
    clauses = _ASIDE.split(text)
    for capitals in (not text.isupper(), False):
        for at, clause in enumerate(clauses):
            nouns = [n for n in _NOUN.finditer(clause) if n[0].isupper() or not capitals]
            if nouns:
                # In "clay and peat" or "sand and gravel", the weaker governs.
                found = min((str(noun.lastgroup) for noun in nouns), key=list(_NOUNS).index)
                return found, " ".join(clauses[: at + 1])
    return "", clauses[0]


def _graded(noun: str, words: str) -> str:
    if noun in ("clay", "silt") and _ORGANIC.search(words) and not _STIFF.search(words):
        return "organic_clay"
    if noun == "silt" and "very soft" in words:
        return "soft_clay"
    if noun == "clay":
        grades = ((_SOFT, "soft_clay"), (_FIRM, "firm_clay"), (_STIFF, "stiff_clay"))
        return next((soil for pattern, soil in grades if pattern.search(words)), "soft_clay")
    if noun == "sand" or (noun == "gravel" and _LOOSE.search(words)):
        grades = ((_LOOSE, "loose_sand"), (_MEDIUM, "medium_sand"), (_DENSE, "dense_sand"))
        return next((soil for pattern, soil in grades if pattern.search(words)), "loose_sand")
    return noun or "unspecified"


_NEN_SOILS = {"G": "GRAVEL", "K": "CLAY", "L": "LOAM", "V": "PEAT", "Z": "SAND"}
_NEN_PARTS = {"g": "gravelly", "h": "organic", "k": "clayey", "s": "silty", "z": "sandy"}
_NEN_GRADES = {"1": "slightly ", "3": "very ", "4": "extremely "}


def nen_description(code: str) -> str:
    """A soil code of NEN 5104, such as `Kz1h2`, in words; empty if it is not one.

    Admixtures that follow it, as in `Vk3 HO (resten)`, are passed over.
    """
    if code == "NBE":
        return "Not described"
    if not (found := re.match(r"[GKLVZ](?: ?[ghkszm][1-4x]?){0,5}(?!\w)", code)):
        return ""
    code = found[0]
    parts = re.findall(r"([ghksz])([1-4]?)", code)
    words = "".join(f"{_NEN_GRADES.get(grade, '')}{_NEN_PARTS[part]} " for part, grade in parts)
    text = words + _NEN_SOILS[code[0]]
    return text[0].upper() + text[1:]
