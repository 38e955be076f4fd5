"""Output that survives any console, pipe or redirection, on Windows too."""

import codecs
import errno
import io
import os
import sys
import unicodedata

__all__ = ["is_closed_pipe", "prepare_streams"]

_SIGNS = {
    "−": "-",
    "–": "-",
    "—": "-",
    "×": "x",
    "·": "*",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "′": "'",
    "’": "'",
    "√": "sqrt",
    "°": " deg",
}


def prepare_streams() -> None:
    """Files and pipes get UTF-8, unless the user has chosen; what an encoding lacks is spelt."""
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=stream.encoding if chosen else "utf-8", errors="spell")


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of our output has gone, which Windows calls an invalid argument."""
    invalid = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return invalid or isinstance(error, BrokenPipeError)


def _spell(error: UnicodeError) -> tuple[bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_plain, error.object[error.start : error.end])).encode(), error.end


def _plain(letter: str) -> str:
    name = unicodedata.name(letter, "").split()
    if name[:1] == ["GREEK"] and len(name) == 4:
        spelt = name[3].replace("LAMDA", "LAMBDA")
        return spelt.title() if letter.isupper() else spelt.lower()
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _SIGNS.get(letter) or bare or "?"
