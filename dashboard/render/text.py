"""The words of finished HTML: amounts in the reader's units, and symbols with their subscripts.

Nothing inside an element with `data-verbatim` is touched.
"""

import html
import re
from functools import lru_cache

from markupsafe import Markup, escape

from dashboard.content.reader import reader, said
from dashboard.content.symbols import subscripts
from engine.notation.customary import has_amount

__all__ = ["for_reader", "subscripted"]

_TOKEN = re.compile(r"(<(\w+)[^>]*\sdata-verbatim.*?</\2>|<[^>]*>)", re.DOTALL)
_LOWERED = Markup("{}<sub>{}</sub>")
_SPOKEN = re.compile(r'(\s(?:title|aria-label|aria-valuetext|placeholder|data-setting)=")([^"]*)')


def for_reader(markup: str) -> str:
    """Every amount in the text and in the tips of some HTML, in the reader's units."""
    if reader().units == "si" or not has_amount(markup):
        return markup
    pieces = _TOKEN.split(markup)
    tags = (
        tag if kept else _tag(tag) for tag, kept in zip(pieces[1::3], pieces[2::3], strict=True)
    )
    return _words(pieces[0]) + "".join(
        t + _words(w) for t, w in zip(tags, pieces[3::3], strict=True)
    )


@lru_cache(maxsize=4096)
def subscripted(text: str, symbols: bool = False) -> Markup:
    """A sentence with subscripts in its usual symbols; or, with `symbols`, in every word."""
    pieces = subscripts(text, symbols=symbols)
    return Markup().join(_LOWERED.format(*piece) if piece[1] else piece[0] for piece in pieces)


def _tag(tag: str) -> str:
    return _SPOKEN.sub(lambda found: found[1] + _words(found[2]), tag) if has_amount(tag) else tag


def _words(text: str) -> str:
    return str(escape(said(html.unescape(text)))) if has_amount(text) else text
