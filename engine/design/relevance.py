"""The inputs that a design does not use, and that the page therefore hides."""

from collections.abc import Iterator

from engine.design.design import Design
from engine.guidelines.catalogue import RECORDS

__all__ = ["unused_inputs"]


def unused_inputs(design: Design) -> frozenset[str]:
    """The keys of the inputs that could change no result of this design."""
    rules = (_columns, _platform, _sheets, _ground, _drains, _options)
    return frozenset(key for rule in rules for key in rule(design))


def _of(table: str, names: str) -> Iterator[str]:
    return (f"{table}.{name}" for name in names.split())


def _columns(design: Design) -> Iterator[str]:
    columns = design.columns
    if not design.has_columns:
        for table in ("columns", "unit_cell", "guidelines"):
            yield from (f"{table}.{n}" for n in getattr(design, table).fields() if n != "kind")
        yield from _of("stability", "column_model lateral_factor efficacy stress_concentration")
        yield from _of("checks", "column_factor column_role")
        yield from _of("rates", "column cap")
        yield from (f"coupled.{n}" for n in design.coupled.fields() if n.startswith("column_"))
    if columns.pattern != "rectangular":
        yield "columns.spacing_along"
    if columns.capacity is None:
        yield "columns.load_tested"
    if columns.kind != "rigid":
        yield from _of("columns", "shape moment_capacity shear_capacity driven")
        yield "checks.section_factor"
    if not columns.cap_width or columns.kind == "stone":
        yield from _of("columns", "cap_thickness cap_strength cap_moment_capacity")
    if columns.cap_thickness is None:
        yield "columns.cap_strength"
    if columns.kind == "stone":
        yield from _of("stability", "lateral_factor efficacy")
        yield "checks.column_role"
    else:
        yield from _of("columns", "friction_angle casing_stiffness")
        yield from _of("columns", "smear_ratio smear_permeability_ratio permeability")
        yield from _of("consolidation", "stone_method stress_concentration")
    if columns.kind != "stone" or columns.casing_stiffness is None:
        yield from _of("columns", "casing_strength casing_strain casing_length")
    if not design.walls.apply_to(columns):
        yield from (f"walls.{name}" for name in design.walls.fields() if name != "used")
    if columns.kind != "deep_mixed":
        yield "walls.used"
    if not columns.cap_width:
        yield from _of("coupled", "cap_thickness cap_modulus")
        yield "rates.cap"


def _platform(design: Design) -> Iterator[str]:
    if design.platform.load != "given":
        yield "platform.pressure"
    if design.platform.load_shape != "profile":
        yield "platform.load_profile"


def _sheets(design: Design) -> Iterator[str]:
    for number, sheet in enumerate(design.geosynthetics, start=1):
        if sheet.direction != "both":
            yield from _of(f"geosynthetics.{number}", "stiffness_along strength_along")
    if not design.geosynthetics:
        yield from _of("checks", "anchorage_length creep_strain creep_limit")
        yield from _of("stability", "reinforcement reinforcement_reduction direction_coefficient")
        yield from _of("rates", "geosynthetic geosynthetic_strength")
        prefixes = ("sheet_", "interface_", "membrane_")
        yield from (f"coupled.{n}" for n in design.coupled.fields() if n.startswith(prefixes))


def _ground(design: Design) -> Iterator[str]:
    for number, layer in enumerate(design.ground, start=1):
        if not layer.source:
            yield f"ground.{number}.source"
        if layer.consolidation_coefficient is not None:
            yield f"ground.{number}.permeability"
        if layer.horizontal_consolidation_coefficient is not None:
            yield f"ground.{number}.horizontal_permeability"
        if layer.consolidation_coefficient or layer.horizontal_consolidation_coefficient:
            yield f"ground.{number}.permeability_index"
        if layer.compression_index is not None:
            yield f"ground.{number}.reloading_modulus"


def _drains(design: Design) -> Iterator[str]:
    if design.stages:
        yield "coupled.construction_time"
    if not design.drains.used:
        yield from (f"drains.{name}" for name in design.drains.fields() if name != "used")
        yield "rates.drain"
    if design.programme.greatest_height <= design.embankment.height:
        yield "rates.preload"


def _options(design: Design) -> Iterator[str]:
    if design.columns.kind == "stone":
        yield from _of("unit_cell", "elements rings")
    if design.stability.partial_factors != "none":
        yield from _of("stability", "long_term_factor flood_factor")
    if not design.stability.flood_depth:
        yield "stability.flood_factor"
    if not design.stability.seismic_coefficient:
        yield "stability.earthquake_factor"
        yield from (f"ground.{n + 1}.liquefaction_assessed" for n in range(len(design.ground)))
    if not design.stability.crack_depth:
        yield "stability.crack_water_depth"
    # The edge checks follow BS 8006 whichever guideline is chosen.
    chosen = (record for key, record in RECORDS.items() if design.checks.guideline in ("all", key))
    used = {name for record in chosen for name in record.factors.fields()}
    named = (name for record in RECORDS.values() for name in record.factors.fields())
    yield from (f"factors.{n}" for n in named if n not in used and not n.startswith("bs8006_"))
