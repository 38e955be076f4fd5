"""What the first screen shows. It is plain data, so that another process can prepare it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dashboard.checks import content as checks
from dashboard.content.blocks import Bars, Chart, Note, Table
from dashboard.content.layout import PIN_NAMES, as_chart, legend, with_ghosts
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.platform import content as platform
from dashboard.methods.stability import panel as slip_panel
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.render.html import blocks_html, fields_html, macro
from engine.analysis import Analysis, analyse
from engine.checks.words import inputs_named, sentence
from engine.compiling import preparing
from engine.design import Design

__all__ = ["PANELS", "FirstScreen", "blank", "compose", "verdict_strip"]

_NEEDED = 5
PANELS = {
    "unit_cell": (unit_cell.panel, "Unit cell", ("cell_drawing", "cell_stress")),
    "platform": (platform.panel, "Platform", ("platform_plot",)),
    "guidelines": (guidelines.panel, "Guidelines", ("guidelines_plot",)),
    "stability": (slip_panel.panel, "Slip circles", ("stability_plot",)),
}
"""Each panel's charts and numbers, the subject of its warnings, and its roots in the template."""


@dataclass(frozen=True)
class FirstScreen:
    """Charts by their root in the template, and HTML by its slot."""

    charts: dict[str, Chart | Bars]
    slots: dict[str, str]
    pending: bool = False
    """Whether some verdict waits for the complete analysis."""


def verdict_strip(design: Design, quick: bool = False) -> FirstScreen:
    """What stands above every view."""
    return _strip(analyse(design, quick=quick))


def compose(
    design: Design,
    pinned: Sequence[Design] = (),
    names: Sequence[str] = PIN_NAMES,
    quick: bool = False,
) -> FirstScreen:
    """The verdicts and the four panels."""
    analysis, ghosts = analyse(design, quick=quick), [_ghosts(d, preparing()) for d in pinned]
    screen = _strip(analysis)
    for name, (panel, subject, roots) in PANELS.items():
        own, numbers = panel(analysis)
        blocks = with_ghosts(own, [other[name] for other in ghosts], names)
        charts = [block for block in blocks if isinstance(block, Chart | Bars)]
        screen.charts.update(zip(roots, charts, strict=True))
        messages = _warnings(analysis, subject, numbers.text if isinstance(numbers, Note) else "")
        screen.slots[f"{name}-legend"] = _legend(charts)
        screen.slots[f"{name}-numbers"] = _numbers(numbers)
        screen.slots[f"{name}-warnings"] = macro("warnings", messages)
    return screen


def blank(note: Note) -> FirstScreen:
    """Empty panels, with a message in place of the verdicts."""
    usual = compose(Design(), quick=True)
    charts = {
        root: replace(chart, bars=())
        if isinstance(chart, Bars)
        else replace(chart, lines=(), points=(), shapes=(), labels=())
        for root, chart in usual.charts.items()
    }
    return FirstScreen(charts, dict.fromkeys(usual.slots, "") | {"verdicts": blocks_html([note])})


def _strip(analysis: Analysis) -> FirstScreen:
    why = checks.why(analysis)
    slots = {"verdicts": blocks_html(checks.verdicts(analysis)), "why": macro("why", why).strip()}
    slots["needed"] = _needed(analysis)
    return FirstScreen({}, slots, any(check.pending for check in analysis.checks))


def _needed(analysis: Analysis) -> str:
    """Fields for the empty inputs that keep checks from being made."""
    design, unsettled = analysis.design, (c for c in analysis.checks if c.verdict == "not checked")
    if not (reasons := " ".join(map(sentence, unsettled))):
        return ""
    named = inputs_named(design, reasons)
    keys = [key for key, value in design.values().items() if value is None and key in named]
    # Choosing one guideline is often what is meant, and spares the factors of the others.
    choice = ["checks.guideline"] if any(key.startswith("factors.") for key in keys) else []
    fields = fields_html([*choice, *keys[:_NEEDED]], "needed", sliders=False)
    return macro("needed", fields, len(keys[_NEEDED:]), template="form.html") if keys else ""


@lru_cache(maxsize=32)
def _ghosts(pinned: Design, _cold: bool) -> dict[str, Sequence[Chart | Bars]]:
    analysis = analyse(pinned, quick=True)
    return {name: panel(analysis)[0] for name, (panel, *_) in PANELS.items()}


def _warnings(analysis: Analysis, subject: str, said: str) -> list[str]:
    """Each once, after the methods that give it, unless the panel has `said` it already."""
    methods: dict[str, list[str]] = {}
    for warning in analysis.warnings_on(subject):
        if warning.message != said:
            named = [] if warning.subject == subject else [warning.subject]
            methods.setdefault(warning.message, []).extend(named)
    return [f"{', '.join(names)}: {text}" if names else text for text, names in methods.items()]


def _legend(blocks: Sequence[Chart | Bars]) -> str:
    """Of the last chart only: a drawing beside it has its names on hover."""
    chart = as_chart(blocks[-1])[0]
    return macro("legend", [entry for entry in legend(chart) if entry[2] != "area"], chart.scale)


def _numbers(block: Table | Note) -> str:
    return macro("rows", block) if isinstance(block, Table) else blocks_html([block])
