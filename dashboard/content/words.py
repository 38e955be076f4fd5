"""Messages name inputs by dotted key, as a case file does. Readers get their labels."""

import re
from collections.abc import Iterator

from engine.design.design import HEADING, TABLES
from engine.inputs.fields import Field

__all__ = ["field_of", "label_of", "labelled", "pieces"]

_KEY = re.compile(rf"(?<![\w./])((?:{'|'.join(TABLES)})(?:\.\d+)?\.[a-z0-9_]+)")
_BARE = re.compile(r"(?<![\w.'\"])[a-z]+(?:_[a-z]+)+(?![\w'\"])")
_LAYERS = {"geosynthetics": "geosynthetic", "ground": "layer", "stages": "stage"}


def field_of(key: str) -> Field | None:
    """The declaration behind a dotted key."""
    table, name = key.partition(".")[0], key.rpartition(".")[2]
    return TABLES[table].fields().get(name) if table in TABLES else HEADING.get(key)


def label_of(key: str) -> str:
    """An input's label with its layer; a whole table's title; any other key as it is."""
    table, *middle = key.split(".")[:-1] or [key]
    if (field := field_of(key)) is None:
        return TABLES[key].title if key in TABLES else key
    return (
        f"{field.label} ({_LAYERS.get(table, 'layer')} {middle[0]})" if middle else str(field.label)
    )


def pieces(text: str) -> Iterator[tuple[str, str]]:
    """The text in pieces, each with the key whose label it is, or with no key."""
    for i, piece in enumerate(_KEY.split(text)):
        yield (label_of(piece), piece) if i % 2 and field_of(piece) else (piece, "")


def labelled(text: str, table: str = "") -> str:
    """The text with labels for keys. A message about one `table` may use its bare names too."""
    if table in TABLES:
        fields = TABLES[table].fields()
        text = _BARE.sub(lambda name: f"{table}.{name[0]}" if name[0] in fields else name[0], text)
    return "".join(words for words, _ in pieces(text))
