"""The sidebar's fields, drawn from their declarations: the few that matter first.

They are native HTML controls rather than Panel widgets: a design has some two hundred inputs,
and native fields cost the server nothing per visitor, take a decimal comma, and bring their labels
and keyboard order with them. The markup holds no values; the page fills those in.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from dashboard.content.reader import quantity, reader
from dashboard.content.words import field_of
from dashboard.render.html import fields_html, macro
from engine.design import Design
from engine.design.design import HEADING, LAYERED, TABLES
from engine.inputs.fields import Field, Quantity
from engine.inputs.marks import Marks
from engine.notation.customary import System

__all__ = ["KEY_INPUTS", "as_typed", "fields_html", "form_html", "typed_values"]

KEY_INPUTS = (
    "columns.kind",
    "columns.spacing",
    "columns.diameter",
    "columns.length",
    "drains.spacing",
    "embankment.height",
    "embankment.surcharge",
)

_FIRST = {
    "embankment": "crest_width side_slope unit_weight friction_angle lasting_share",
    "columns": "pattern spacing_along shape cap_width modulus strength friction_angle "
    "casing_stiffness casing_strength capacity",
    "drains": "used pattern length",
    "platform": "thickness friction_angle modulus",
    "geosynthetics": "direction level stiffness strength",
    "ground": "description soil_type thickness unit_weight modulus undrained_strength",
    "consolidation": "time handover design_life base_drains",
    "guidelines": "subsoil_support subgrade_modulus design_strain",
    "stability": "partial_factors long_term_factor flood_depth flood_factor seismic_coefficient "
    "earthquake_factor crack_depth reinforcement_reduction",
    "coupled": "mesh construction_time lifts",
}
"""The inputs that stand before a table's "More". Other tables show all of theirs."""
_INSIDE = {"walls": "columns", "water": "ground", "factors": "checks", "rates": "job"}
_TOP = {
    "embankment": "Embankment",
    "columns": "Columns",
    "drains": "Band drains",
    "platform": "Platform",
    "geosynthetics": "Geosynthetics",
    "ground": "Ground and water",
    "stages": "Stages of filling",
    "checks": "Limits and factors",
    "job": "Job, notes and rates",
}


@dataclass(frozen=True)
class _Fold:
    name: str
    title: str
    fields: Sequence[tuple[str, Field]] = ()
    parts: Sequence["_Fold"] = ()
    count: int | None = None
    shows: str = ""
    """The key of a value to show beside the title."""
    button: tuple[str, Mapping[str, object]] | None = None


def form_html(design: Design) -> Markup:
    """The folding groups. They depend only on the number of layers and on the reader's units."""
    return _form(reader().units, *(len(getattr(design, table)) for table in LAYERED))


def typed_values(design: Design) -> dict[str, str | bool]:
    """Every input as its field shows it."""
    units = reader().units
    values = {key: _as_typed_in(units, key, value) for key, value in design.values().items()}
    # A field for every layer at once shows the first layer's value.
    return values | {
        f"{table}.{name}": values.get(f"{table}.1.{name}", "")
        for table in LAYERED
        for name in TABLES[table].fields()
    }


def as_typed(key: str, value: Any) -> Any:
    """A number as its field shows it; a word, a switch or what was typed stays as it is."""
    is_number = value is None or (isinstance(value, int | float) and not isinstance(value, bool))
    if is_number and isinstance(field := field_of(key), Quantity):
        return quantity(field).text(value)
    return value


@lru_cache(maxsize=4096, typed=True)
def _as_typed_in(_units: System, key: str, value: Any) -> Any:
    """An edit changes one value of some two hundred."""
    return as_typed(key, value)


@lru_cache(maxsize=32)
def _form(_units: System, *lengths: int) -> Markup:
    counts = dict(zip(LAYERED, lengths, strict=True))
    folds = {t: _layers(t, counts[t]) if t in LAYERED else _table(t, t) for t in TABLES}
    folds["job"] = replace(folds["job"], fields=[*folds["job"].fields, ("notes", HEADING["notes"])])
    for inner, outer in _INSIDE.items():
        folds[outer] = replace(folds[outer], parts=[*folds[outer].parts, folds.pop(inner)])
    top = [replace(folds.pop(table), title=title) for table, title in _TOP.items()]
    top.insert(-1, _Fold("methods", "Method options", parts=list(folds.values())))
    return Markup(macro("groups", top, template="form.html"))


def _table(table: str, place: str) -> _Fold:
    kind = TABLES[table]
    fields = {f"{place}.{name}": field for name, field in kind.fields().items()}
    fields = {k: f for k, f in fields.items() if k not in KEY_INPUTS and not isinstance(f, Marks)}
    wanted = [f"{place}.{name}" for name in _FIRST.get(table, "").split()] or list(fields)
    first = [(key, fields.pop(key)) for key in wanted if key in fields]
    more = [_Fold(f"{place}.more", "More", list(fields.items()))] if fields else []
    return _Fold(place, kind.title, first, more)


def _layers(table: str, count: int) -> _Fold:
    (least, most), title = LAYERED[table], TABLES[table].title
    parts = []
    for number in range(1, count + 1):
        action = {"data-action": "remove_layer", "data-table": table, "data-number": number}
        layer = replace(
            _table(table, f"{table}.{number}"),
            title=f"{title} {number}",
            shows=f"ground.{number}.description" if table == "ground" else "",
            button=(f"Remove {title.lower()} {number}", action) if count > least else None,
        )
        parts.append(layer)
    add = f"Add a {title.lower()}", {"data-action": "add_layer", "data-table": table}
    return _Fold(table, title, parts=parts, count=count, button=add if count < most else None)
