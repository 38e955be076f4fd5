"""The words of finished HTML: amounts in the reader's units, and symbols with their subscripts.

Nothing inside an element with `data-verbatim` is touched.
"""

import html
import re

from markupsafe import Markup, escape

from dashboard.content.reader import reader, said
from engine.customary import has_amount
from engine.equations.tree import Symbol

__all__ = ["for_reader", "symbol_html"]

_TOKEN = re.compile(r"(<(\w+)[^>]*\sdata-verbatim.*?</\2>|<[^>]*>)", re.DOTALL)
_SPOKEN = re.compile(r'(\s(?:title|aria-label|aria-valuetext|placeholder|data-setting)=")([^"]*)')
_SYMBOL = re.compile(r"[^\W\d_][\w′]*")
_TWO_LETTERS = ("RF", "FS", "dsu", "dz")
"""Symbols whose second letter is no subscript."""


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


def symbol_html(symbols: str) -> Markup:
    """An input's symbol, such as `Δsu/Δσ′v`, with its subscripts."""

    def one(found: re.Match[str]) -> str:
        prefix, letter, primes, below = Symbol(found[0]).parts()
        if found[0].startswith(_TWO_LETTERS):
            letter, below = letter + below[0], below[1:]
        return f"{prefix}{letter}{primes}" + (f"<sub>{below}</sub>" if below else "")

    return Markup(_SYMBOL.sub(one, html.escape(symbols, quote=False)))


def _tag(tag: str) -> str:
    return _SPOKEN.sub(lambda found: found[1] + _words(found[2]), tag) if has_amount(tag) else tag


def _words(text: str) -> str:
    return str(escape(said(html.unescape(text)))) if has_amount(text) else text
