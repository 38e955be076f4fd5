"""The input fields, drawn from their declarations.

They are native HTML controls rather than Panel widgets: a design has some two hundred inputs,
and native fields cost the server nothing per visitor, take a decimal comma, and bring their labels
and keyboard order with them. The markup holds no values; the page fills those in.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from markupsafe import Markup

from dashboard.render.html import macro
from engine.design import Design
from engine.design.design import LAYERED, TABLES
from engine.design.fields import Value

__all__ = ["KEY_INPUTS", "fields_html", "form_html", "typed_values"]

KEY_INPUTS = (
    "columns.spacing",
    "columns.diameter",
    "columns.length",
    "embankment.height",
    "embankment.surcharge",
)


def form_html(design: Design) -> Markup:
    """The folding groups. They depend only on the number of layers."""
    return _form(len(design.geosynthetics), len(design.ground))


def fields_html(
    keys: Iterable[str], place: str, ranges: Mapping[str, tuple[float, float]] | None = None
) -> Markup:
    """Some fields, with sliders, for a `place` whose name keeps their ids apart from others'."""
    fields = [(key, TABLES[key.split(".")[0]].fields()[key.split(".")[-1]]) for key in keys]
    return Markup(macro("featured", fields, place, ranges or {}, template="form.html"))


def typed_values(design: Design) -> dict[str, str | bool]:
    """Every input as its field shows it."""
    values = {key: _typed(value) for key, value in design.values().items()}
    # A lesson's slider for every layer at once shows the first layer's value.
    return values | {"geosynthetics.stiffness": values.get("geosynthetics.1.stiffness", "")}


def _typed(value: Value) -> str | bool:
    if isinstance(value, bool | str):
        return value
    return "" if value is None else f"{value:.12g}"


@lru_cache(maxsize=32)
def _form(sheets: int, layers: int) -> Markup:
    counts = {"geosynthetics": sheets, "ground": layers}
    return Markup(macro("groups", TABLES, LAYERED, counts, template="form.html"))
