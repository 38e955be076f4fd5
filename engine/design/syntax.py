"""From a case's text to nested plain values, in time proportional to the text."""

import re
import tomllib
from typing import Any

from engine.common.errors import InputError, shown
from engine.common.limits import CASE_ITEMS

__all__ = ["read_toml"]

# Every repeat below is possessive, so no pattern tries a stretch of text twice.

# Text copied from a web page has no-break spaces around its keys.
_KEY = re.compile(r"^[ \t\xa0]*+(\w++)[ \t\xa0]*+=[ \t\xa0]*+", re.MULTILINE)
# TOML rejects `2,5`, `30 MPa` and `True`. Quoted, they reach the field, which reads them or says
# why not.
_NEARLY_TOML = re.compile(
    r"^(\w++ = )((?![-+\d._eE]++[ \t]*+(?:#|$))[+-]?[\d.](?:[ \t]*+[^ \t\n#\"\\={}\[\]]++)*+"
    r"|True|TRUE|False|FALSE)(?=[ \t]*+(#|$))",
    re.MULTILINE,
)
_TEXT_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\.?|"(?!""))*+"{0,5}|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}|'[^'\n]*+'?|#[^\n]*+",
    re.DOTALL,
)
_DEEP_KEY = re.compile(r"\.(?:[^.=,\n]*+\.){3}")
"""The parser's time and memory grow with the square of a dotted key's parts."""
_PLACE = re.compile(r"\(at line (\d+), column \d+\)$")


def read_toml(text: str, source: str) -> dict[str, Any]:
    """The tables in a text that is TOML, or nearly so. `source` names the file in messages."""
    too_many = InputError.at(source, f"has more than the limit of {CASE_ITEMS} lines and items")
    if text.count("\n") > CASE_ITEMS:
        raise too_many
    exact = _NEARLY_TOML.sub(r'\1"\2"', _KEY.sub(r"\1 = ", text))
    bare, texts = _TEXT_OR_COMMENT.subn("", exact, count=2 * CASE_ITEMS)
    if texts == 2 * CASE_ITEMS or sum(map(bare.count, "\n,[{")) > CASE_ITEMS:
        raise too_many
    if deep := _DEEP_KEY.search(bare):
        line = bare[bare.rfind("\n", 0, deep.start()) + 1 :].partition("\n")[0]
        raise InputError.at(source, f"has too many dots for a key or a number: {shown(line)}")
    try:
        return tomllib.loads(exact)
    except RecursionError:
        raise InputError.at(source, "has brackets nested more deeply than any case") from None
    except ValueError as error:
        raise InputError.at(source, f"is not valid TOML: {_cause(text, str(error))}") from None


def _cause(text: str, error: str) -> str:
    """The parser's words, which may quote a long key, with the line that they point to."""
    words = error if len(error) <= 200 else f"{error[:120]}…{error[-60:]}"
    if found := _PLACE.search(words):
        return f"{words}: {shown(text.split(chr(10))[int(found[1]) - 1].strip())}"
    return words
