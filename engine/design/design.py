"""One whole design, and the dotted keys that address its inputs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Any

from engine.common.cache import Key, cached
from engine.common.errors import Fault, InputError, shown, stop_if_many
from engine.common.limits import GEOSYNTHETIC_LAYERS, GROUND_LAYERS, STAGES
from engine.design.checks import CheckOptions
from engine.design.factors import Factors
from engine.inputs.consolidation import Consolidation
from engine.inputs.coupled import CoupledOptions
from engine.inputs.drains import Drains
from engine.inputs.fields import Field, Text, Value, folded, nearest, text
from engine.inputs.grid import Grid
from engine.inputs.ground import GroundLayer, Water
from engine.inputs.group import Group
from engine.inputs.guidelines import GuidelineOptions
from engine.inputs.job import Job
from engine.inputs.platform import Platform
from engine.inputs.programme import FillStage, Programme
from engine.inputs.rates import Rates
from engine.inputs.stability import StabilityOptions
from engine.inputs.structure import Columns, Embankment, Geosynthetic
from engine.inputs.unit_cell import UnitCellOptions
from engine.inputs.walls import Walls

__all__ = ["HEADING", "LAYERED", "TABLES", "Design", "build_group"]

HEADING: Mapping[str, Text] = {
    "name": text("Untitled design", "Design name", "Shown on the page and in reports."),
    "notes": text("", "Notes", "Where the inputs came from, and which are fitted or assumed."),
}
TABLES: Mapping[str, type[Group]] = {
    "embankment": Embankment,
    "columns": Columns,
    "walls": Walls,
    "drains": Drains,
    "platform": Platform,
    "geosynthetics": Geosynthetic,
    "ground": GroundLayer,
    "water": Water,
    "stages": FillStage,
    "consolidation": Consolidation,
    "unit_cell": UnitCellOptions,
    "guidelines": GuidelineOptions,
    "stability": StabilityOptions,
    "checks": CheckOptions,
    "factors": Factors,
    "coupled": CoupledOptions,
    "rates": Rates,
    "job": Job,
}
LAYERED = {
    "geosynthetics": (0, GEOSYNTHETIC_LAYERS),
    "ground": (1, GROUND_LAYERS),
    "stages": (0, STAGES),
}
"""The tables that repeat, with the least and the most that a design may have."""

_SAME_LENGTH = 1e-6
_FILL: Mapping[str, Any] = Embankment.fields()
_programme = cached(16, solver=False)(Programme.of)


@dataclass(frozen=True, kw_only=True)
class Design(Key):
    """Every input of one embankment. It is valid once made; `replace` gives a changed copy."""

    name: str = HEADING["name"].default
    notes: str = HEADING["notes"].default
    embankment: Embankment = field(default_factory=Embankment)
    columns: Columns = field(default_factory=Columns)
    platform: Platform = field(default_factory=Platform)
    geosynthetics: tuple[Geosynthetic, ...] = ()
    ground: tuple[GroundLayer, ...] = (GroundLayer(),)
    water: Water = field(default_factory=Water)
    consolidation: Consolidation = field(default_factory=Consolidation)
    unit_cell: UnitCellOptions = field(default_factory=UnitCellOptions)
    guidelines: GuidelineOptions = field(default_factory=GuidelineOptions)
    stability: StabilityOptions = field(default_factory=StabilityOptions)
    checks: CheckOptions = field(default_factory=CheckOptions)
    factors: Factors = field(default_factory=Factors)
    coupled: CoupledOptions = field(default_factory=CoupledOptions)
    rates: Rates = field(default_factory=Rates)
    walls: Walls = field(default_factory=Walls)
    job: Job = field(default_factory=Job)
    stages: tuple[FillStage, ...] = ()
    drains: Drains = field(default_factory=Drains)

    def __post_init__(self) -> None:
        for table in LAYERED:
            object.__setattr__(self, table, tuple(getattr(self, table)))
        if faults := list(self._faults()):
            raise InputError(*faults)

    def __repr__(self) -> str:
        columns = self.columns
        support = (
            f"{columns.kind.replace('_', '-')} columns, {columns.diameter:g} m at "
            f"{columns.spacing:g} m, {columns.length:g} m long"
        )
        return (
            f"<Design {self.name!r}: {self.embankment.height:g} m of fill on "
            f"{support if self.has_columns else 'no columns'}; "
            f"geosynthetics: {len(self.geosynthetics)}, layers: {len(self.ground)}>"
        )

    @property
    def has_columns(self) -> bool:
        return self.columns.kind != "none"

    @property
    def programme(self) -> Programme:
        """The fill against time."""
        return _programme(self.stages, self.embankment.height)

    @property
    def grid(self) -> Grid:
        """The columns in plan."""
        return self.columns.grid

    @property
    def ground_depth(self) -> float:
        """From the column heads to the firm base, in m."""
        return math.fsum(layer.thickness for layer in self.ground)

    @property
    def reaches_base(self) -> bool:
        """Whether the columns stand on the firm base. Without columns, nothing floats."""
        return not self.has_columns or self.columns.length >= self.ground_depth - _SAME_LENGTH

    @property
    def ends_in_bearing_layer(self) -> bool:
        """Whether the toes are in or on a strong layer, with only stiff ground beneath it."""
        bottoms = accumulate(layer.thickness for layer in self.ground)
        toes = self.columns.length + _SAME_LENGTH
        beneath = [g for g, bottom in zip(self.ground, bottoms, strict=True) if bottom > toes]
        beneath = beneath or [self.ground[-1]]
        return beneath[0].bears and all(layer.stiff for layer in beneath)

    @property
    def floating(self) -> bool:
        """Whether the columns end neither on the firm base nor in a bearing layer."""
        return not (self.reaches_base or self.ends_in_bearing_layer)

    @property
    def improved_depth(self) -> float:
        """The length of column above the firm base, in m."""
        return self.ground_depth if self.reaches_base else self.columns.length

    @property
    def support_depth(self) -> float:
        """The depth of ground that gives way between the heads, in m: to what bears the toes."""
        return self.ground_depth if self.floating else self.improved_depth

    @property
    def drain_depth(self) -> float:
        """The length of band drain above the firm base, in m."""
        return min(self.drains.length or self.ground_depth, self.ground_depth)

    @property
    def toe(self) -> float:
        """From the centre line to the toe, in m."""
        fill = self.embankment
        return fill.crest_width / 2 + fill.side_slope * fill.height

    @property
    def column_positions(self) -> tuple[float, ...]:
        """Column axes from the centre line outwards, in m. One stands on the centre line."""
        if not self.has_columns:
            return ()
        extent = self.toe if self.columns.extent is None else self.columns.extent
        spacing = self.columns.spacing
        return tuple(i * spacing for i in range(int((extent + _SAME_LENGTH) / spacing) + 1))

    @property
    def platform_unit_weight(self) -> float:
        return self.platform.unit_weight or self.embankment.unit_weight

    @property
    def platform_friction_angle(self) -> float:
        return self.platform.friction_angle or self.embankment.friction_angle

    @property
    def mean_unit_weight(self) -> float:
        """Of fill and platform together, in kN/m³: for methods that take one fill."""
        fill = self.embankment
        extra = (self.platform_unit_weight - fill.unit_weight) * self.platform.thickness
        return fill.unit_weight + extra / fill.height

    @property
    def applied_stress(self) -> float:
        """The mean vertical stress on the plane of the column heads, in kPa."""
        return self.mean_unit_weight * self.embankment.height + self.embankment.surcharge

    @property
    def lasting_stress(self) -> float:
        """The part of the applied stress that consolidates the ground, in kPa."""
        fill = self.embankment
        return self.applied_stress - (1 - fill.lasting_share) * fill.surcharge

    @property
    def greatest_stress(self) -> float:
        """The most that ever consolidates the ground, in kPa: that, or the fill with a preload."""
        fill = self.embankment
        preload = fill.unit_weight * (self.programme.greatest_height - fill.height)
        return max(self.lasting_stress, self.mean_unit_weight * fill.height + preload)

    @cached(16, solver=False)
    def at_height(self, height: float, surcharge: float) -> "Design":
        """The embankment while it has this much fill. Its toes and slopes stay where they are."""
        fill = self.embankment
        height = max(height, _FILL["height"].limits[0])
        narrowest, widest = _FILL["crest_width"].limits
        crest = fill.crest_width + 2 * fill.side_slope * (fill.height - height)
        crest = min(max(crest, narrowest), widest)
        platform = self.platform
        if platform.thickness > height:
            platform = platform.replace(thickness=height)
        return replace(
            self,
            embankment=fill.replace(height=height, crest_width=crest, surcharge=surcharge),
            platform=platform,
            geosynthetics=tuple(sheet for sheet in self.geosynthetics if sheet.level <= height),
            stages=(),
        )

    def groups(self) -> Iterator[tuple[str, Group]]:
        """Each table with its key. Layers count from 1, as in `ground.2`."""
        for table in TABLES:
            if table in LAYERED:
                for number, layer in enumerate(getattr(self, table), start=1):
                    yield f"{table}.{number}", layer
            else:
                yield table, getattr(self, table)

    def fields(self) -> dict[str, Field]:
        """The declaration of every input, by dotted key."""
        nested = {f"{at}.{k}": f for at, group in self.groups() for k, f in group.fields().items()}
        return {**HEADING, **nested}

    def values(self) -> dict[str, Value]:
        """The value of every input, by dotted key."""
        nested = {f"{at}.{k}": v for at, group in self.groups() for k, v in group.values().items()}
        return {"name": self.name, "notes": self.notes, **nested}

    def replace(self, changes: Mapping[str, object]) -> "Design":
        """A copy with inputs changed by dotted key, such as `{"columns.spacing": 2.5}`.

        `ground.2.modulus` is the second layer's, and `ground.modulus` sets every layer's.
        Values may be text as a user types it. The stages follow a new fill height, unless their
        own heights are changed with it.
        """
        groups = dict(self.groups())
        tables: dict[str, Any] = {}
        edits: dict[str, dict[str, object]] = {}
        faults: list[Fault] = []
        for key, value in changes.items():
            stop_if_many(faults)
            place, _, name = folded(key).rpartition(".")
            if not place and name in HEADING:
                tables[name] = value
            elif targets := [at for at in groups if place in (at, at.partition(".")[0])]:
                for at in targets:
                    edits.setdefault(at, {})[name] = value
            else:
                faults.append(self._unknown(key, value))
        for at, edit in edits.items():
            stop_if_many(faults)
            old = groups[at]
            groups[at] = build_group(type(old), at, old.edited(edit), faults) or old
        if faults:
            raise InputError(*faults)
        for table in {at.partition(".")[0] for at in edits}:
            members = tuple(g for at, g in groups.items() if at.partition(".")[0] == table)
            tables[table] = members if table in LAYERED else members[0]
        if not any("height" in edit for at, edit in edits.items() if at.startswith("stages")):
            heights = self.embankment.height, tables.get("embankment", self.embankment).height
            tables["stages"] = _refitted(tables.get("stages", self.stages), *heights)
        return replace(self, **tables)

    def resize(self, changes: Mapping[str, object]) -> "Design":
        """As `replace`, but a typed or tested capacity is not carried to another column."""
        changed = self.replace(changes)
        before, after = (
            (each.improved_depth, each.columns.kind, each.grid.diameter, each.grid.square)
            for each in (self, changed)
        )
        if before == after or "columns.capacity" in changes:
            return changed
        return changed.replace({"columns.capacity": None, "columns.load_tested": False})

    def _unknown(self, key: str, value: object) -> Fault:
        table, _, rest = folded(key).partition(".")
        if table in LAYERED and rest:
            count, kind = len(getattr(self, table)), _member(table)
            message = f"no such {kind}; {kind}s count from 1 and this design has {count}"
            return Fault(key, message)
        hint = nearest(folded(key), self.fields())
        message = f"unknown key, set to {shown(value)}; did you mean {hint}?"
        return Fault(key, message)

    def _faults(self) -> Iterator[Fault]:
        for key, declared in HEADING.items():
            try:
                declared.read(getattr(self, key))
            except ValueError as error:
                yield Fault(key, f"{error}; allowed: {declared.allowed}")
        for table, (least, most) in LAYERED.items():
            if not least <= (layers := len(getattr(self, table))) <= most:
                yield Fault(table, f"{layers} {_member(table)}s; allowed: {least} to {most}")
        height, thickness = self.embankment.height, self.platform.thickness
        if thickness > height:
            yield Fault(
                "platform.thickness",
                f"{thickness:g} m is more than the fill; "
                f"allowed: up to embankment.height = {height:g} m",
            )
        for number, sheet in enumerate(self.geosynthetics, start=1):
            if sheet.level > thickness:
                yield Fault(
                    f"geosynthetics.{number}.level",
                    f"{sheet.level:g} m lies above the platform; "
                    f"allowed: up to platform.thickness = {thickness:g} m",
                )
        fill = self.embankment
        spare = (fill.crest_width - _FILL["crest_width"].limits[0]) / (2 * fill.side_slope)
        yield from self.programme.faults(height, height + spare, self.consolidation.handover)
        bottom = 0.0
        for number, layer in enumerate(self.ground, start=1):
            bottom += layer.thickness
            if bottom > self.water.depth and layer.unit_weight <= self.water.unit_weight:
                yield Fault(
                    f"ground.{number}.unit_weight",
                    f"{layer.unit_weight:g} kN/m³ would float; "
                    f"allowed: more than water.unit_weight = {self.water.unit_weight:g} kN/m³",
                )


def _member(table: str) -> str:
    return "stage" if table == "stages" else "layer"


def _refitted(stages: tuple[FillStage, ...], old: float, new: float) -> tuple[FillStage, ...]:
    """For another fill height: each lift keeps its share of it, and a preload its thickness."""

    def height(before: float) -> float:
        if abs(before - old) <= _SAME_LENGTH:
            return new
        moved = before + new - old if before > old else before * new / old
        return min(round(moved, 6), _FILL["height"].limits[1])

    return stages if new == old else tuple(s.replace(height=height(s.height)) for s in stages)


def build_group(
    kind: type[Group], place: str, values: Mapping[str, object], faults: list[Fault]
) -> Group | None:
    """A table from its values; or None, with its faults added to the list under their full keys."""
    try:
        return kind(**values)
    except InputError as error:
        faults += (Fault(f"{place}.{fault.key}", fault.message) for fault in error.faults)
        return None
