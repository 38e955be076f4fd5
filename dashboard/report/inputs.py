"""The inputs that a report's own calculations read, and the programme."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashboard.content.blocks import Block, Cell, Chart, Table
from dashboard.design.inputs import input_tables
from dashboard.design.programme.charts import against_time
from dashboard.methods.settlement import content as settlement
from engine.analysis import Analysis
from engine.design import Design
from engine.design.relevance import unused_inputs
from engine.methods.arching.cell import chosen

__all__ = ["input_blocks", "programme_blocks", "unread_inputs"]

_PLATFORM_AS_FILL = ("thickness", "unit_weight", "friction_angle", "modulus")
"""The rest of its inputs are of the beam, which no check reads."""
_LIMITS = ("flood_depth", "max_depth", "entry_from", "entry_to", "exit_from", "exit_to")
_OPTIONS = {
    "design_strain": "bs8006_marston hewlett_randolph nordic fhwa",
    "marston_piles": "bs8006_marston",
    "bs8006_line_load": "bs8006_marston hewlett_randolph",
}
"""Each is read only by these guidelines' membranes."""


def unread_inputs(design: Design, *, short: bool, appendix: bool, with_run: bool) -> frozenset[str]:
    """The keys of the inputs that change nothing in a report of this form."""
    tables = ["job", *(["rates"] if short else []), *([] if with_run else ["coupled"])]
    tables += [] if design.drains.used else ["drains"]
    tables += [] if design.walls.apply_to(design.columns) else ["walls"]
    keys = set(unused_inputs(design))
    if not appendix:
        tables.append("unit_cell")
        keys |= {"consolidation.degree", *(["consolidation.time"] if short else [])}
    if not (appendix or with_run):
        keys |= {f"platform.{n}" for n in design.platform.fields() if n not in _PLATFORM_AS_FILL}
    if not (appendix or design.geosynthetics):
        tables.append("factors")
    if not (appendix or design.has_columns):
        keys.add("checks.guideline")
    if not appendix:
        keys |= _of_other_guidelines(design)
    if design.columns.kind == "stone":
        keys |= {"columns.strength", "columns.mobilised_fraction", "columns.cap_width"}
    elif not appendix:
        keys |= {"stability.stress_concentration", "stability.column_model"}
    if short:
        unset = design.stability.values().items()
        keys |= {f"stability.{name}" for name, value in unset if name in _LIMITS and value is None}
    return frozenset(keys | {key for key in design.fields() if key.partition(".")[0] in tables})


def _of_other_guidelines(design: Design) -> set[str]:
    keys = {record.key for record in chosen(design) if design.geosynthetics}
    options = {
        f"guidelines.{name}" for name, own in _OPTIONS.items() if not keys & set(own.split())
    }
    if design.columns.kind == "stone":
        options |= {f"guidelines.{name}" for name in design.guidelines.fields()}
        options |= {f"factors.{n}" for n in design.factors.fields() if not n.startswith("bs8006")}
    return options | {"guidelines.shaft_friction", "guidelines.nordic_stress"}


def input_blocks(design: Design, unread: frozenset[str]) -> list[Table]:
    """The ground and the stages have sections of their own."""
    elsewhere = {key for key in design.fields() if key.startswith(("ground.", "stages."))}
    elsewhere |= {"water.depth", "water.unit_weight"}
    tables = input_tables(design, leave_out=unread | elsewhere)
    return [replace(t, rows=[_unit_of_numbers(row) for row in t.rows]) for t in tables]


def _unit_of_numbers(row: Sequence[Cell]) -> Sequence[Cell]:
    """Words such as `no limit` stand without a unit."""
    worded = isinstance(row[2], str) and not row[2][-1:].isdigit()
    return (*row[:3], "", *row[4:]) if worded else row


def programme_blocks(analysis: Analysis) -> Iterator[Block]:
    """Of a design with stages: their table, then fill, settlement and safety against time."""
    yield settlement.summary(analysis)[0]
    charts: list[Chart] = against_time(analysis)
    yield from (replace(chart, wide=True) for chart in charts)
