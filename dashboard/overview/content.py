"""What the first screen shows. It is plain data, so that another process can prepare it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dashboard.checks.cards import Reading, cards, readings, why
from dashboard.content.blocks import Bars, Chart, Dash, Line, Note
from dashboard.content.layout import PIN_NAMES, with_ghosts
from dashboard.content.palette import MUTED
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.platform import content as platform
from dashboard.methods.stability import panel as slip_panel
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.overview import ground, methods
from dashboard.overview.panel import Panel, keys_of
from dashboard.overview.section import section_slots
from dashboard.overview.slips import critical_slips
from dashboard.render.html import blocks_html, fields_html, macro
from engine.analysis import Analysis, analyse
from engine.checks import verdict_of
from engine.checks.words import inputs_named, sentence
from engine.common.compiling import preparing
from engine.common.errors import NotApplicable
from engine.design import Design

__all__ = ["PANELS", "PLOTS", "FirstScreen", "blank", "compose", "verdict_strip"]

_NEEDED = 5
_OWN = "overview.html"
_PIN_DASHES: tuple[Dash, ...] = ("dashed", "dotted", "solid")
_STANDING = {
    "pass": "Every check passes.",
    "pending": "No check fails so far. The slower ones are still being made.",
}
PLOTS = {
    "settlement": "settlement_plot",
    "unit_cell": "cell_stress",
    "platform": "platform_plot",
    "guidelines": "guidelines_plot",
}
"""The panels beside the section, each with its plot's root in the template."""
PANELS = {
    "unit_cell": (unit_cell.panel, "Unit cell", ("cell_drawing", "cell_stress")),
    "platform": (platform.panel, "Platform", ("platform_plot",)),
    "guidelines": (guidelines.panel, "Guidelines", ("guidelines_plot",)),
    "stability": (slip_panel.panel, "Slip circles", ("stability_plot",)),
}
"""What `dashboard.plot` draws: each method's own charts, its warnings' subject, and their names."""


@dataclass(frozen=True)
class FirstScreen:
    """Charts by their root in the template, and HTML by its slot."""

    charts: dict[str, Chart | Bars]
    slots: dict[str, str]
    pending: bool = False
    """Whether some verdict waits for the complete analysis."""


def verdict_strip(design: Design, quick: bool = False) -> FirstScreen:
    """What stands above every view."""
    return _strip(Analysis(design, quick=quick, as_given=quick))


def compose(
    design: Design,
    pinned: Sequence[Design] = (),
    names: Sequence[str] = PIN_NAMES,
    quick: bool = False,
) -> FirstScreen:
    """The verdicts, the section and the four plotted panels."""
    analysis = Analysis(design, quick=quick, as_given=quick)
    ghosts = [_ghost(other, preparing()) for other in pinned]
    screen, shown = _strip(analysis), readings(analysis)
    for name, panel in _panels(analysis, shown).items():
        (chart,) = with_ghosts([panel.chart], [charts for charts, _ in ghosts], names)
        assert isinstance(chart, Chart | Bars)
        screen.charts[PLOTS[name]] = chart
        keyed = keys_of(chart)
        screen.slots.update(
            _heading(analysis, name, panel.title, panel.tab, panel.subject, panel.note)
        )
        screen.slots[f"{name}-legend"] = macro("legend", keyed, panel.values, template=_OWN)
        screen.slots[f"{name}-numbers"] = macro("foot", panel.readings, panel.note, template=_OWN)
    slips = [
        replace(slip, name=name, dash=dash)
        for (_, slip), name, dash in zip(ghosts, names, _PIN_DASHES, strict=False)
        if slip
    ]
    screen.slots.update(_heading(analysis, "stability", "Section", "stability", "Slip circles"))
    screen.slots.update(section_slots(analysis, shown, slips))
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
    emptied = {name: html if name.endswith("-head") else "" for name, html in usual.slots.items()}
    return FirstScreen(charts, emptied | {"verdicts": blocks_html([note]), "needed": ""})


def _panels(analysis: Analysis, shown: Mapping[str, Reading]) -> dict[str, Panel]:
    """Where a method is not written for this kind of column, its place shows what is."""
    columns = analysis.design.columns
    makers = {
        "settlement": ground.in_time,
        "unit_cell": methods.unit_cell,
        "platform": methods.platform,
        "guidelines": methods.guidelines,
    }
    if columns.kind in ("stone", "none"):
        makers["unit_cell"] = ground.stone_stress if columns.kind == "stone" else ground.soil_stress
        makers["guidelines"] = ground.pore_pressure
    if type(analysis.platform) is NotApplicable:
        makers["platform"] = ground.with_depth
    return {name: make(analysis, shown) for name, make in makers.items()}


def _heading(
    analysis: Analysis, name: str, title: str, tab: str, subject: str, said: str = ""
) -> dict[str, str]:
    messages = _warnings(analysis, subject, said) if subject else []
    return {
        f"{name}-head": macro("head", title, tab, template=_OWN),
        f"{name}-warnings": macro("warnings", messages),
    }


def _strip(analysis: Analysis) -> FirstScreen:
    verdict = verdict_of(analysis.checks)
    status = verdict, why(analysis) or _STANDING[verdict], analysis.premises
    slots = {
        "verdicts": macro("cards", cards(analysis), template=_OWN),
        "why": macro("status", *status, template=_OWN),
    }
    # What is still needed stays as it is until that is known, so that the inputs do not move.
    if not any(c.pending and c.topic == "settlement" for c in analysis.checks):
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
def _ghost(pinned: Design, cold: bool) -> tuple[list[Chart | Bars], Line | None]:
    """A pinned design's charts, and its least safe deep slip."""
    analysis = analyse(pinned, quick=cold)
    charts = [panel.chart for panel in _panels(analysis, readings(analysis)).values()]
    deep = (tag.motion for tag in critical_slips(analysis) if tag.motion and tag.motion.side > 0)
    paths = (motion.path for motion in deep if motion.leading and len(motion.path))
    return charts, next(
        (Line("", path[:, 0], path[:, 1], MUTED, width=1.5) for path in paths), None
    )


def _warnings(analysis: Analysis, subject: str, said: str) -> list[str]:
    """Each once, after the methods that give it, unless the panel has `said` it already."""
    methods: dict[str, list[str]] = {}
    for warning in analysis.warnings_on(subject):
        if warning.message != said:
            named = [] if warning.subject == subject else [warning.subject]
            methods.setdefault(warning.message, []).extend(named)
    return [f"{', '.join(names)}: {text}" if names else text for text, names in methods.items()]
