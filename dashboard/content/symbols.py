"""Which letters of a symbol are its subscript. Content writes them in line: `su`, `σ′v`."""

import re
from functools import lru_cache

from engine.notation.equations.tree import Symbol

__all__ = ["subscripts"]

_LATIN = "su|qu|qc|qt|cv|ch|kv|kh|mv|e0|E[scfgr]|C[crkα]|K[0ap]|N[cqk]|Nkt|T[1-4]|he(?= [=(])"
_IN_PROSE = re.compile(rf"(?<![\w'’./-])(Δ?[σγφτεν]′?[a-z\d]{{1,3}}′?|{_LATIN})(?![\w'’-]|\.\w)")
_ANY = re.compile(r"([^\W\d_][\w′]*)")
_TWO_LETTERS = ("RF", "FS", "dsu", "dz")
"""Symbols whose second letter is no subscript."""


@lru_cache(maxsize=4096)
def subscripts(text: str, *, symbols: bool = False) -> tuple[tuple[str, str], ...]:
    """The text in pieces, each with the subscript that follows it.

    Of a sentence, only the usual symbols are taken; with `symbols`, every word is one.
    """
    *pieces, last = (_ANY if symbols else _IN_PROSE).split(text)
    found = []
    for before, name in zip(pieces[::2], pieces[1::2], strict=True):
        prefix, letter, primes, below = Symbol(name).parts()
        if name.startswith(_TWO_LETTERS) and below:
            letter, below = letter + below[0], below[1:]
        found.append((before + prefix + letter + primes, below))
    return (*found, (last, ""))
