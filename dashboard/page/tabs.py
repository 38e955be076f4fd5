"""The six places and their tabs. A tab's module is imported when it is first opened."""

from dataclasses import dataclass
from importlib import import_module

from dashboard.page.view import View

__all__ = ["PLACES", "TABS", "Tab", "tab_named"]


@dataclass(frozen=True)
class Tab:
    """`view` is a topic of `dashboard` and its class; `inputs` stand at the top of the tab."""

    title: str
    view: str
    inputs: tuple[str, ...] = ()
    slips: bool = False
    """Whether the view needs the slip solver, which a cold server has yet to compile."""

    def load(self) -> type[View]:
        topic, name = self.view.rsplit(".", 1)
        kind: type[View] = getattr(import_module(f"dashboard.{topic}.view"), name)
        return kind


_TIME = "consolidation.time"

TABS = {
    "design": Tab("Section and ground", "design.DesignView"),
    "programme": Tab("Programme", "design.programme.ProgrammeView", slips=True),
    "unit_cell": Tab("Unit cell", "methods.unit_cell.UnitCellView", ("unit_cell.elements",)),
    "platform": Tab(
        "Platform", "methods.platform.PlatformView", ("platform.support", "platform.load", _TIME)
    ),
    "guidelines": Tab(
        "Guidelines", "methods.guidelines.GuidelinesView", ("guidelines.subsoil_support",)
    ),
    "stability": Tab("Stability", "methods.stability.StabilityView", (_TIME,), slips=True),
    "checks": Tab("Checks", "checks.ChecksView", ("checks.guideline",), slips=True),
    "load_parts": Tab(
        "Load parts",
        "methods.load_parts.LoadPartsView",
        ("guidelines.subsoil_support", "columns.mobilised_fraction"),
    ),
    "settlement": Tab(
        "Column and settlement",
        "methods.settlement.SettlementView",
        (_TIME, "consolidation.handover"),
    ),
    "coupled": Tab("Finite elements", "methods.coupled.CoupledView", ("coupled.mesh",)),
    "cell": Tab("Arch in one cell", "methods.cell.CellView"),
    "compare": Tab("Compare", "studies.compare.CompareView", slips=True),
    "sweep": Tab("Sweep", "studies.sweep.SweepView"),
    "size": Tab("Size it", "studies.size.SizeView"),
    "measured": Tab("Measurements", "studies.measured.MeasuredView"),
    "plates": Tab(
        "Plates", "studies.plates.PlatesView", ("checks.residual_settlement",), slips=True
    ),
    "lessons": Tab("Lessons", "learn.lessons.LessonsView"),
    "validation": Tab("Validation", "learn.validation.ValidationView"),
}

PLACES = {
    "overview": ("overview",),
    "design": ("design", "programme"),
    "checks": ("checks",),
    "methods": (
        "unit_cell",
        "platform",
        "guidelines",
        "load_parts",
        "settlement",
        "stability",
        "coupled",
        "cell",
    ),
    "studies": ("compare", "sweep", "size", "measured", "plates"),
    "learn": ("lessons", "validation"),
}


def tab_named(name: str) -> str | None:
    """The tab that an address means by the name of a tab or of a place."""
    return name if name in TABS else PLACES[name][0] if name in PLACES else None
