"""What every tab is: blocks prepared off the event loop, then shown on it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

import panel as pn

from dashboard.content.blocks import Block
from dashboard.content.layout import with_ghosts
from dashboard.content.words import labelled
from dashboard.page.changes import apply_changes
from dashboard.page.state import State
from dashboard.render.board import Board, Part, column, lay_out
from engine.common.errors import AnalysisError, InputError
from engine.design import Design

__all__ = ["View", "in_style", "toolbar"]

_AS_OURS = """
:host { color: #1d2733; }
.bk-input, .bk-btn { min-height: 0 !important; border-radius: 4px !important; line-height: 1.4; }
.bk-btn { padding: 3px 8px !important; }
.bk-input { padding: 2px 5px !important; border-color: #8b96a3 !important; box-shadow: none; }
select.bk-input { appearance: auto !important; background-image: none !important; }
input.bk-input, select.bk-input, .bk-btn { height: 1.65rem !important; }
:focus-visible { outline: 2px solid #0b5d94 !important; outline-offset: 1px; }
input { accent-color: #0b5d94; }
.bk-btn.bk-btn-default { background: #fff !important; border: 1px solid #8b96a3 !important; }
:host(.solid) .bk-btn.bk-btn-primary { background: #0b5d94 !important; }
.noUi-connect, .noUi-handle { background: #0b5d94 !important; }
.noUi-handle { width: 16px !important; height: 16px !important; border: 0; border-radius: 50%; }
"""


class View(pn.viewable.Viewer):
    """A tab. It is built when it is first opened, and follows the design only while it is open.

    The page calls `compose` in a thread and hands what it returns to `display`. A subclass gives
    `prepare`, and calls `refresh` when one of its own controls changes. An InputError or
    AnalysisError from `prepare` is shown as a message.
    """

    ghosts: ClassVar[bool] = True
    """Whether `prepare` also runs for the pinned designs, to draw their curves faintly."""

    def __init__(self, state: State) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.state = state
        self.board = Board()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self.state.design.name!r}>"

    def prepare(self, design: Design) -> Sequence[Block]:
        """The blocks of a design. It runs in a thread: read controls, but change no pane."""
        raise NotImplementedError

    def preview(self, design: Design) -> Sequence[Block] | None:
        """Blocks to show at once if `prepare` is slow. It runs in a thread too."""
        return None

    def unread_bytes(self) -> int:
        """The size of the upload that the next `prepare` has to read."""
        return 0

    def act(self, message: Mapping[str, Any]) -> None:
        """Carry out a `data-action` of this view's own HTML. It runs on the event loop."""

    def above(self) -> Sequence[Any]:
        """Controls and other panes that stand above the blocks; asked for once."""
        return ()

    def below(self) -> Sequence[Any]:
        """Panes that stand below the blocks; asked for once."""
        return ()

    def slots(self) -> dict[str, str]:
        """HTML for the named slots of the page template, beside the blocks."""
        return {}

    def refresh(self, *_: object) -> None:
        """Prepare and show the tab again. It can serve as a param watcher."""
        self.state.refresh()

    def adopt(self, changes: Mapping[str, object]) -> None:
        """Change the design as a study suggests, and say so; or say why it cannot be."""
        try:
            apply_changes(self.state, changes)
        except InputError as error:
            self.state.tell(labelled(f"That design is not valid. {error}"), error=True)

    def on_tap(self, chart_title: str, callback: Callable[[float, float], None]) -> None:
        """Call back with the x and y of a click in a chart. Call it before the first showing."""
        self.board.taps[chart_title] = callback

    def compose(self, design: Design, pinned: Sequence[Design]) -> Any:
        blocks = self.prepare(design)
        if self.ghosts and pinned:
            ghosts = [self._ghost(other) for other in pinned]
            blocks = list(with_ghosts(blocks, ghosts, self.state.pin_names))
        return lay_out(blocks)

    def display(self, composed: Sequence[Part]) -> None:
        """Runs on the event loop with the document locked. Extend it to update other panes."""
        self.board.show(composed)

    def _ghost(self, design: Design) -> Sequence[Block]:
        try:
            return self.prepare(design)
        except (AnalysisError, InputError):
            return ()

    def __panel__(self) -> pn.Column:
        parts = (*self.above(), self.board.layout, *self.below())
        return column(*parts, styles={"gap": "10px"})


def in_style(widget: Any) -> Any:
    """A widget that sits and looks like the page's own controls."""
    widget.margin = 0
    if isinstance(widget, pn.widgets.Widget):
        widget.stylesheets = [_AS_OURS]
    return widget


def toolbar(*widgets: Any) -> pn.FlexBox:
    """A row of controls that wraps on a narrow screen."""
    return pn.FlexBox(
        *map(in_style, widgets),
        gap="8px 12px",
        align_items="flex-end",
        sizing_mode="stretch_width",
        margin=0,
    )
