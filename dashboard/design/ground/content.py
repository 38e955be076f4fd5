"""A ground investigation and the layers proposed from it, as tables."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dashboard.content.blocks import Block, Cell, Heading, Note, Table
from engine.design import Design, GroundLayer
from engine.design.soils import SOIL_TYPES
from engine.inputs.fields import Quantity
from engine.notation.units import factor
from engine.readers.site.cells import COLUMNS
from engine.readers.site.evidence.asides import Aside
from engine.readers.site.evidence.oedometer import stages
from engine.readers.site.proposal import Proposal
from engine.readers.site.records import Investigation, Location, one_line
from engine.soil import shaft_resistance, toe_resistance

__all__ = [
    "FIELDS",
    "Value",
    "holdings",
    "location_tables",
    "origins_table",
    "overview",
    "proposal_blocks",
    "proposed_values",
    "remarks_beside",
]

FIELDS = {k: f for k in COLUMNS if isinstance(f := GroundLayer.fields()[k], Quantity)}
"""The ground table's columns."""
_MOST_ROWS = 500
_RESULTS = {
    "undrained_strength": ("Undrained strength", "kPa"),
    "unit_weight": ("Unit weight", "kN/m³"),
    "water_content": ("Water content", "%"),
    "friction_angle": ("Friction angle", "°"),
    "cohesion": ("Cohesion", "kPa"),
    "permeability": ("Permeability", "m/day"),
    "blows": ("Blows, N60", ""),
}


@dataclass(frozen=True)
class Value:
    """A proposed value, with the kind and the words of its origin."""

    amount: float
    kind: str
    origin: str


def remarks_beside(file: Investigation) -> list[str]:
    """The file's remarks without those on single locations, which a proposal has for its own."""
    local = {one_line(remark, 400) for place in file.locations for remark in place.remarks}
    return [remark for remark in file.remarks if remark not in local]


def holdings(location: Location) -> str:
    """What a location has, in a few words."""
    counts = Counter({"strata": len(location.strata)})
    counts["cone rows"] = len(location.cone.depth) if location.cone else 0
    for result in location.results:
        named = result.quantity in ("undrained_strength", "blows")
        counts[result.method.removeprefix("remoulded ") if named else "other results"] += 1
    counts["oedometer"] = len(location.oedometers)
    ordered = sorted(counts.items(), key=lambda item: item[0] == "other results")
    return ", ".join(f"{name}: {count}" for name, count in ordered if count) or "no data"


def overview(file: Investigation, *, remarks: bool = True) -> Iterator[Block]:
    rows = [(p.name, p.level, p.depth, p.water_depth, holdings(p)) for p in file.locations]
    count = f"{len(rows)} locations" if len(rows) > 1 else f"{len(rows)} location"
    headings = ("Location", "Level (m)", "Depth (m)", "Water depth (m)", "Holds")
    yield Table(f"{one_line(file.source)}: {file.format}, {count}", headings, rows)
    yield from (Note(remark, "warning") for remark in file.remarks if remarks)


def location_tables(location: Location, set_aside: Sequence[Aside] = ()) -> Iterator[Table]:
    """Its strata and its tests, as the file gives them."""
    marks = {a.key: "Taken back" if a.used else f"Set aside: it {a.reason}" for a in set_aside}
    marked = any(key.startswith("T") for key in marks)

    def table(title: str, headings: tuple[str, ...], rows: list[tuple[Cell, ...]]) -> list[Table]:
        cut = f"The first {_MOST_ROWS} of {len(rows)} rows." if rows[_MOST_ROWS:] else ""
        return [Table(title, headings, rows[:_MOST_ROWS], cut)] if rows else []

    yield from table(
        "Strata",
        ("Top (m)", "Base (m)", "Description"),
        [(s.top, s.base, one_line(s.description, 600)) for s in location.strata],
    )
    yield from table(
        "Test results",
        ("Depth (m)", "Quantity", "Test", "Value", "Unit", *(["Remark"] if marked else [])),
        [
            (r.depth, name, r.method, r.value * (100 if unit == "%" else 1), unit)
            + ((marks.get(f"T{number}", ""),) if marked else ())
            for number, r in enumerate(location.results, start=1)
            for name, unit in [_RESULTS[r.quantity]]
        ],
    )
    per_mn, per_year = factor("1/kPa", "m²/MN"), factor("m²/day", "m²/yr")
    rows: list[tuple[Cell, ...]] = []
    for test in location.oedometers:
        rows.append((test.depth, 0.0, test.void_ratio, None, None))
        for stage in stages(test):
            step = stage.increment
            mv, cv = stage.mv and stage.mv * per_mn, step.cv and step.cv * per_year
            rows.append((test.depth, step.stress, step.void_ratio, mv, cv))
    headings = ("Depth (m)", "Stress (kPa)", "Void ratio (–)", "mv (m²/MN)", "cv (m²/yr)")
    yield from table("Oedometer tests, first loading", headings, rows)


def proposed_values(proposal: Proposal, design: Design) -> list[dict[str, Value]]:
    """Each layer's values. Resistances that stay unset are shown as the design will find them."""
    adopted, layers = proposal.adopted(design), []
    for layer, top in zip(proposal.layers, proposal.boundaries, strict=False):
        marks = layer.origins()
        values = {k: Value(getattr(layer, k), mark.kind, str(mark)) for k, mark in marks.items()}
        if layer.drained:
            values.pop("undrained_strength", None)
        follows = "friction_angle" if layer.drained else "undrained_strength"
        kind = "assumed" if marks[follows].kind == "assumed" else "correlated"
        words = (
            f"{kind.capitalize()}: at mid-depth; left unset, it follows {FIELDS[follows].symbol}"
        )
        middle = top - proposal.boundaries[0] + layer.thickness / 2
        for key, law in (
            ("shaft_resistance", shaft_resistance),
            ("toe_resistance", toe_resistance),
        ):
            values.setdefault(key, Value(float(f"{law(adopted, middle):.3g}"), kind, words))
        layers.append({key: values[key] for key in FIELDS if key in values})
    return layers


def origins_table(values: list[dict[str, Value]], *, folded: bool = False) -> Table:
    """Each origin of each quantity once, with the layers that have it."""
    layers: dict[tuple[str, str], list[str]] = {}
    for key, field in FIELDS.items():
        for number, own in enumerate(values, start=1):
            if key in own:
                name = f"{field.label} {field.symbol}"
                layers.setdefault((name, own[key].origin), []).append(str(number))
    rows = [(name, ", ".join(numbers), origin) for (name, origin), numbers in layers.items()]
    return Table(
        "Where each value comes from", ("Quantity", "Layers", "Origin"), rows, folded=folded
    )


def proposal_blocks(proposal: Proposal, design: Design) -> Iterator[Block]:
    """The proposal as text."""
    values = proposed_values(proposal, design)
    keys = [key for key in list(FIELDS)[1:] if any(key in own for own in values)]
    rows = [
        (
            number,
            base,
            SOIL_TYPES[layer.soil_type],
            *(f"{own[k].amount:g} {own[k].kind[0].upper()}" if k in own else None for k in keys),
        )
        for number, (layer, base, own) in enumerate(
            zip(proposal.layers, proposal.boundaries[1:], values, strict=True), start=1
        )
    ]
    named = (f"{FIELDS[k].symbol} ({FIELDS[k].unit})".removesuffix(" ()") for k in keys)
    water = proposal.water.origins().get("depth", "As given")
    caption = (
        f"M measured, C correlated, A assumed. The layers start {proposal.boundaries[0]:g} m "
        f"below the ground level, and the water table is {proposal.water.depth:g} m below that "
        f"({water})."
    )
    yield Heading(f"Layers proposed from {proposal.location.name}")
    yield Table("Layers", ("Layer", "Base (m)", "Soil type", *named), rows, caption)
    yield origins_table(values)
    if asides := proposal.set_aside:
        listed: list[tuple[Cell, ...]] = [
            (a.key, a.depth, a.what, f"It {a.reason}.", "taken back" if a.used else "no")
            for a in asides[:_MOST_ROWS]
        ]
        headings = ("Key", "Depth (m)", "Value", "Why", "Used")
        yield Table("Set aside", headings, listed, "Add --use KEY to take one back.")
    yield from (Note(warning, "warning") for warning in proposal.warnings)
