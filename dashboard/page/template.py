"""The page's template, with what is the same for every visitor made once."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import jinja2
import panel as pn
from bokeh.document import Document
from markupsafe import Markup
from panel.io.resources import LOCAL_DIST

import assets
from dashboard.content.reader import Reader, reader, reading
from dashboard.overview.content import PLOTS
from dashboard.page.form import KEY_INPUTS, fields_html, form_html
from dashboard.page.tabs import PLACES, TABS
from dashboard.render.html import macro
from engine.common.limits import UPLOAD_BYTES
from engine.design import Design
from engine.design.case import example, example_names
from engine.design.starts import KINDS
from engine.notation.customary import System
from engine.version import VERSION

__all__ = ["input_slots", "page_template"]


class _Template(pn.Template):
    def __repr__(self) -> str:
        """Panel would describe every root, each time that one is added."""
        return "Template"

    def server_doc(self, doc: Document | None = None, *arguments: Any, **options: Any) -> Document:
        """Bokeh walks every model after each root is added, unless it is told to wait."""
        assert doc is not None
        # Without this, a session that a socket opens with no page request uses Panel's CDN.
        doc.template_variables["dist_url"] = LOCAL_DIST
        with doc.models.freeze():
            return super().server_doc(doc, *arguments, **options)


def page_template(
    roots: Mapping[str, Any], design: Design, first: Mapping[str, object]
) -> pn.Template:
    """The page with its first numbers already in it, so that they show before any plot does."""
    settings = {"uploadBytes": UPLOAD_BYTES, **first}
    template = _Template(_page_source(), items=dict(roots))
    inputs = {"form": form_html(design), "inputs": input_slots(reader().units)}
    for name, value in {**_constants(), **inputs, "settings": settings}.items():
        template.add_variable(name, value)
    return template


@cache
def input_slots(units: System) -> Mapping[str, str]:
    """The fields that stand outside the sidebar's groups, by their slot."""
    keys = {"key": KEY_INPUTS, **{name: tab.inputs for name, tab in TABS.items()}}
    with reading(Reader(units)):
        return {f"{place}-inputs": fields_html(own, place) for place, own in keys.items()}


@cache
def _page_source() -> jinja2.Template:
    source = (assets.ROOT / "templates" / "page.html").read_text("utf-8")
    return jinja2.Environment().from_string(source)


@cache
def _constants() -> dict[str, object]:
    static = assets.ROOT / "static"
    return {
        "scripts": {
            f"./assets/{script.name}": f"./assets/{script.name}?v={VERSION}"
            for script in sorted(static.glob("*.js"))
        },
        "styles": sorted(style.name for style in static.glob("*.css")),
        "report_menu": Markup(macro("menu", template="report-menu.html")),
        "version": VERSION,
        "kinds": KINDS,
        "places": PLACES,
        "plots": PLOTS,
        "examples": [(name, example(name).design.name) for name in example_names()],
        "tabs": TABS,
        "apple_icon": "",
        "app_favicon": "",
    }
