"""Case files: a design as TOML, and the examples that ship with Springline."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

import tomli_w

import assets
from engine.common.errors import Fault, InputError, shown, stop_if_many
from engine.common.limits import CASE_BYTES
from engine.design.design import HEADING, LAYERED, TABLES, Design, build_group
from engine.design.syntax import read_toml
from engine.inputs.fields import UNSET, Quantity, folded, nearest
from engine.inputs.ground import GroundLayer
from engine.inputs.group import Group
from engine.inputs.marks import Mark
from engine.notation.text import decode, encoding_remarks, read_bytes

__all__ = [
    "DEFAULT_EXAMPLE",
    "FORMAT",
    "Case",
    "conversions",
    "dump_case",
    "example",
    "example_names",
    "from_document",
    "load",
    "load_case",
    "parse_case",
    "to_document",
]

FORMAT = 1
DEFAULT_EXAMPLE = "road"

_EXAMPLES = assets.ROOT / "examples"
_KNOWN = (
    *HEADING,
    "format",
    *TABLES,
    *(f"{table}.{name}" for table, kind in TABLES.items() for name in kind.fields()),
)


@dataclass(frozen=True)
class Case:
    """A design as it was read, with the keys that were left out and took their defaults."""

    design: Design
    defaulted: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    """What the reader had to assume about the file."""
    understood: tuple[str, ...] = ()
    """How each value with a unit was read, as in `columns.modulus: 30 MPa = 30000 kPa`."""


def example_names() -> list[str]:
    """The examples, the default first."""
    names = sorted(path.stem for path in _EXAMPLES.glob("*.toml"))
    return sorted(names, key=lambda name: name != DEFAULT_EXAMPLE)


def load(source: str | Path = DEFAULT_EXAMPLE) -> Design:
    """The design in a case file, or the example of that name."""
    return load_case(source).design


def load_case(source: str | Path) -> Case:
    """The case in a file, or the example of that name."""
    try:
        is_file = Path(source).exists() and not Path(source).is_dir()
    except OSError:
        is_file = False
    if is_file:
        return parse_case(read_bytes(source), str(source))
    if str(source).lower() in example_names():
        return example(str(source).lower())
    examples = ", ".join(example_names())
    raise InputError.at(str(source), f"no such file or example; the examples are {examples}")


@cache
def example(name: str) -> Case:
    """A shipped example, which is never a file in the working folder."""
    return parse_case((_EXAMPLES / f"{name}.toml").read_bytes(), name)


def parse_case(content: bytes, source: str = "case") -> Case:
    """The case in a file's content. `source` names the file in messages."""
    if len(content) > 4 * CASE_BYTES or len(text := decode(content, source)) > CASE_BYTES:
        raise InputError.at(
            source, f"is larger than the limit of {CASE_BYTES // 1024} kB for a case"
        )
    document = read_toml(text, source)
    if not document:
        raise InputError.at(source, "is empty; a case starts with `format = 1`")
    return replace(from_document(document), remarks=encoding_remarks(content, source))


def dump_case(design: Design) -> str:
    """The TOML of a design, with every input."""
    document = to_document(design)
    layers = {table: document.pop(table) for table in LAYERED if document[table]}
    parts = [tomli_w.dumps({key: v for key, v in document.items() if not isinstance(v, dict)})]
    for table in TABLES:
        if table in layers:
            parts += (f"[[{table}]]\n{tomli_w.dumps(layer)}" for layer in layers[table])
        elif table not in LAYERED:
            parts.append(tomli_w.dumps({table: document[table]}))
    return "\n".join(parts)


def to_document(design: Design) -> dict[str, Any]:
    """A design as nested plain values, with every input."""

    def plain(group: Group) -> dict[str, object]:
        return {key: UNSET if value is None else value for key, value in group.values().items()}

    document: dict[str, Any] = {"format": FORMAT, "name": design.name, "notes": design.notes}
    for table in TABLES:
        held = getattr(design, table)
        document[table] = [plain(layer) for layer in held] if table in LAYERED else plain(held)
    return document


def from_document(document: Mapping[str, Any]) -> Case:
    """The case in nested plain values. Faults are reported together; nothing is half applied."""
    faults: list[Fault] = []
    given = _fold_keys(document, "", faults)
    _check_format(given.pop("format", FORMAT))
    stated: dict[str, object] = {}
    parts: dict[str, Any] = {}
    for key, value in given.items():
        stop_if_many(faults)
        if key in HEADING:
            parts[key] = value
            stated[key] = value
        elif key in LAYERED:
            layers = _layers(key, value, faults)
            parts[key] = tuple(
                _group(key, f"{key}.{number}", layer, stated, faults)
                for number, layer in enumerate(layers, start=1)
            )
        elif key in TABLES:
            parts[key] = _group(key, key, value, stated, faults)
        else:
            faults.append(Fault(key, f"unknown key; did you mean {nearest(key, _KNOWN)}?"))
    if faults:
        raise InputError(*faults)
    design = Design(**parts)
    if "ground" in given and "water.depth" not in stated:
        design = design.replace({"water.marks": design.water.written({"depth": Mark("left_out")})})
    defaulted = [key for key in design.values() if key not in stated]
    defaulted += ["geosynthetics"] if "geosynthetics" not in given else []
    return Case(design, tuple(defaulted), understood=conversions(stated))


def conversions(given: Mapping[str, object]) -> tuple[str, ...]:
    """How those of some values, by dotted key, that were typed with a unit are read."""
    said = []
    for key, value in given.items():
        if isinstance(value, str) and value != UNSET and (table := TABLES.get(key.split(".")[0])):
            field = table.fields().get(key.split(".")[-1])
            if isinstance(field, Quantity) and (reading := field.understood(value)):
                said.append(f"{key}: {reading}")
    return tuple(said)


def _check_format(version: object) -> None:
    if isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):
        newer = isinstance(version, int) and version > FORMAT
        cause = "was saved by a newer Springline" if newer else "is not a format version"
        raise InputError.at("format", f"{shown(version)} {cause}; allowed: {FORMAT}")


def _layers(table: str, value: object, faults: list[Fault]) -> list[Any]:
    (least, most), members = LAYERED[table], "stages" if table == "stages" else "layers"
    layers = [value] if isinstance(value, dict) else value
    if not isinstance(layers, list):
        faults.append(Fault(table, f"{shown(value)} is not a list of {members}; write [[{table}]]"))
        return []
    if not least <= len(layers) <= most:
        faults.append(Fault(table, f"{len(layers)} {members}; allowed: {least} to {most}"))
        return []
    return layers


def _group(
    table: str, place: str, value: object, stated: dict[str, object], faults: list[Fault]
) -> Group | None:
    stop_if_many(faults)
    if not isinstance(value, dict):
        faults.append(Fault(place, f"{shown(value)} is not a table of inputs"))
        return None
    values = _fold_keys(value, f"{place}.", faults)
    stated.update({f"{place}.{key}": given for key, given in values.items()})
    group = build_group(TABLES[table], place, values, faults)
    return group.entered(values) if isinstance(group, GroundLayer) else group


def _fold_keys(table: Mapping[str, Any], prefix: str, faults: list[Fault]) -> dict[str, Any]:
    """A table with more keys than there are inputs has faults enough among its first."""
    result = {}
    for key, value in islice(table.items(), len(_KNOWN)):
        if (word := folded(key)) in result:
            faults.append(Fault(prefix + word, "is given twice, in different spellings"))
            stop_if_many(faults)
        result[word] = value
    return result
