"""The verdicts, the first screen and the methods as one Panel object, beside param widgets."""

from dataclasses import replace
from functools import cache
from typing import Any

import panel as pn
import param

import assets
from dashboard.checks import content as checks
from dashboard.content.blocks import PAGE_ONLY, Block, Html, Note
from dashboard.content.words import label_of, labelled
from dashboard.design.drawing import plan_svg, section_svg
from dashboard.notebook import ready_to_display
from dashboard.notebook.inputs import Inputs
from dashboard.overview.content import PLOTS
from dashboard.overview.view import Overview
from dashboard.page.state import SHOWN, State
from dashboard.page.tabs import PLACES, TABS
from dashboard.page.view import View
from dashboard.render.board import Board, card, column, html_pane, lay_out
from dashboard.render.html import macro
from engine import load
from engine.analysis import analyse
from engine.checks.words import conclusion
from engine.common.errors import AnalysisError, InputError
from engine.design import Design
from engine.design.relevance import unused_inputs

__all__ = ["Dashboard"]

_METHODS = [name for name in PLACES["methods"] if name not in ("coupled", "cell")]
_TITLES = {"overview": "Overview", "design": "Design", "checks": "Checks"} | {
    name: TABS[name].title for name in _METHODS
}
_TWO_ACROSS = {
    "display": "grid",
    "grid-template-columns": "repeat(auto-fit, minmax(max(min(100%, 24rem), 40%), 1fr))",
    "gap": "10px",
}
_NO_SCRIPT = """
button.link { color: inherit; text-decoration: none; cursor: text; }
h2 button { padding: 0; border: 0; cursor: text; }
h2 button span, .how { display: none; }
"""


class Dashboard(pn.viewable.Viewer):
    """Set `design` and the views follow; edit an input, and `design` is the edited one."""

    design: Any = param.ClassSelector(class_=Design, allow_None=False, default=Design())
    view: Any = param.Selector(objects={title: name for name, title in _TITLES.items()})

    def __init__(self, design: Design | None = None, **values: Any) -> None:
        ready_to_display()
        super().__init__(design=design or load(), **values)  # type: ignore[no-untyped-call]
        self._state = State(design=self.design)
        self._views: dict[str, tuple[View, Any]] = {}
        self._verdicts, self._board, self._results = Board(), Board(), column(styles={})
        self._panels = _Panels(self.design)
        self._group = pn.widgets.Select(label="Inputs", value="columns", options=self._groups())
        self._editor = pn.Column(margin=0, max_height=760, scroll="y-auto", width=340)
        self._inputs: Inputs | None = None
        self._group.param.watch(self._show_inputs, "value")
        self._state.param.watch(self._show, list(SHOWN))
        self._show()

    def __repr__(self) -> str:
        return f"<Dashboard of {self.design.name!r}>"

    def __panel__(self) -> pn.Row:
        choice = pn.widgets.RadioButtonGroup.from_param(self.param.view, margin=0)
        choice.stylesheets = [".bk-btn-group { flex-wrap: wrap; }"]
        choice.sizing_mode = "stretch_width"
        shown = choice, self._verdicts.layout, self._results
        results = column(*shown, styles={"gap": "10px", "min-width": "0"})
        return pn.Row(pn.Column(self._group, self._editor), results, sizing_mode="stretch_width")

    @param.depends("design", "view", watch=True)
    def _follow(self) -> None:
        if (self._state.design, self._state.tab) != (self.design, self.view):
            self._state.param.update(design=self.design, tab=self.view, rejected={}, faults=())

    def _show(self, *_: object) -> None:
        self.design = self._state.design
        analysis = analyse(self.design)
        tiles = [replace(tile, opens="") for tile in checks.verdicts(analysis)]
        with pn.io.hold():
            self._verdicts.show(
                lay_out([*tiles, Note(conclusion(analysis.checks, analysis.premises))])
            )
            try:
                shown = self._open(self.view)
            except (AnalysisError, InputError) as error:
                shown = self._blocks([Note(str(error), "error")])
            for pane in (*shown.select(pn.pane.HTML), *self._verdicts.layout.select(pn.pane.HTML)):
                pane.stylesheets = [_styles()]
            if self._results.objects != [shown]:
                self._results.objects = [shown]
            self._group.options = self._groups()
            self._show_inputs()

    def _open(self, name: str) -> Any:
        design = self.design
        if name == "overview":
            return self._panels.show(design)
        if name == "design":
            drawn = section_svg(design), section_svg(design, 360), plan_svg(design)
            figures = macro("figures", *drawn, template="design.html")
            return self._blocks([Html(f'<div class="card design-drawing">{figures}</div>')])
        if name == "checks":
            return self._blocks(checks.blocks(analyse(design)))
        if name not in self._views:
            view = TABS[name].load()(self._state)
            self._views[name] = view, view.__panel__()
        view, layout = self._views[name]
        view.display(lay_out([b for b in view.prepare(design) if not isinstance(b, PAGE_ONLY)]))
        return layout

    def _blocks(self, blocks: list[Block]) -> Any:
        self._board.show(lay_out(blocks))
        return self._board.layout

    def _groups(self) -> dict[str, str]:
        return {f"{g.title} {at.partition('.')[2]}".strip(): at for at, g in self.design.groups()}

    def _show_inputs(self, *_: object) -> None:
        place = self._group.value
        group, unused = dict(self.design.groups())[place], unused_inputs(self.design)
        if self._inputs is None or type(self._inputs.value) is not type(group):
            self._inputs = Inputs(group)
            self._inputs.param.watch(self._edited, "value")
            self._editor.objects = [self._inputs.__panel__()]
        elif self._inputs.value != group:
            self._inputs.value = group
        for name in self._inputs.param.objects().keys() & group.fields().keys():
            self._inputs.param[name].precedence = -1 if f"{place}.{name}" in unused else None

    def _edited(self, event: param.parameterized.Event) -> None:
        place = self._group.value
        old = dict(self.design.groups())[place].values()
        changes = {f"{place}.{k}": v for k, v in event.new.values().items() if v != old[k]}
        self._state.rejected = {}
        self._state.edit(changes)
        faults = (f"{label_of(f.key)}: {labelled(f.message)}" for f in self._state.faults)
        event.obj.fault = "\n".join(faults)


class _Panels:
    """The first screen: the section, and a card for each plot."""

    def __init__(self, design: Design) -> None:
        self._overview = Overview(Overview.compose(design, ()))
        self._section = html_pane()
        self._texts = {name: (html_pane(), html_pane()) for name in PLOTS}
        cards = [card(self._section)]
        for name, (head, foot) in self._texts.items():
            plot = self._overview.panes[PLOTS[name]]
            row = pn.Row(plot, height=230, sizing_mode="stretch_width")
            cards.append(card(head, row, foot, wide=False))
        self._layout = column(*cards, styles=_TWO_ACROSS)

    def show(self, design: Design) -> Any:
        screen = Overview.compose(design, ())
        self._overview.show(screen)

        def slots(name: str, *parts: str) -> str:
            return "".join(screen.slots[f"{name}-{part}"] for part in parts)

        self._section.object = slots("stability", "head", "warnings", "drawing", "numbers")
        for name, (head, foot) in self._texts.items():
            head.object = slots(name, "head", "warnings", "legend")
            foot.object = slots(name, "numbers")
        return self._layout


@cache
def _styles() -> str:
    """A notebook cannot fetch the page's stylesheets, so each pane carries them."""
    names = ("blocks.css", "fields.css", "design.css", "maths.css", "overview.css")
    sheets = ((assets.ROOT / "static" / name).read_text("utf-8") for name in names)
    return "\n".join([*sheets, _NO_SCRIPT])
