"""The verdict cards above every view. Each has one meaning and its limit; none runs a search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dashboard.content.blocks import Tile
from dashboard.content.reader import reader, told, written
from engine.analysis import Analysis
from engine.checks import Check, governing, verdict_of
from engine.checks.check import Verdict
from engine.checks.words import apart, findings
from engine.methods.arching.cell import chosen

__all__ = ["Reading", "cards", "readings", "verdicts", "why"]


@dataclass(frozen=True)
class Reading:
    """One quantity and its limit, in the words that its card and its panel both use."""

    label: str
    panel: str
    """Of the first screen."""
    checks: Sequence[Check]
    """Every check of that quantity."""

    @property
    def check(self) -> Check:
        """The one that is shown: the most utilised, or else the one with the greatest demand."""
        return governing(self.checks) or max(self.checks, key=lambda check: check.demand or 0.0)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks)

    @property
    def value(self) -> str:
        check = self.check
        if not check.unit:
            if check.demand is None or check.resistance is None:
                return "–"
            factor = _amounts(check.demand, check.resistance, "")[1]
            return f"≤ {factor}" if check.pending else factor
        if check.demand is None:
            return "–"
        if check.resistance is None:
            return written(check.demand, check.unit)
        return _amounts(check.demand, check.resistance, check.unit)[0]

    @property
    def limit(self) -> str:
        check = self.check
        if check.demand is None:
            return ""
        if check.resistance is None:
            missing = "no limit given" if check.topic == "settlement" else "limit needs an input"
            return missing if check.unit else f"{check.demand:.2f} required"
        demand, resistance = _amounts(check.demand, check.resistance, check.unit)
        return f"{resistance} allowed" if check.unit else f"{demand} required"


def readings(analysis: Analysis) -> dict[str, Reading]:
    """Of `slip`, `settlement`, `residual`, `column` and `tension`, those that the design has."""
    design, checks = analysis.design, analysis.checks

    def keyed(topic: str, *starts: str) -> list[Check]:
        """Where a topic could not be examined, one check with no numbers stands for it."""
        own = [check for check in checks if check.topic == topic]
        named = [check for check in own if check.key.startswith(starts)]
        return named or [check for check in own if check.utilisation is None and not check.unit]

    found = {
        "slip": Reading("Deep slip, F", "stability", keyed("stability", "deep_slip")),
        "settlement": Reading("Settlement", "settlement", keyed("settlement", "settlement")),
        "residual": Reading("Residual settlement", "settlement", keyed("settlement", "residual")),
    }
    if design.columns.kind == "stone":
        found["column"] = Reading("Stress in the stone", "unit_cell", keyed("column", "bulging"))
    elif design.has_columns:
        loads = keyed("column", "column_strength", "column_capacity")
        found["column"] = Reading("Column load", "unit_cell", loads)
    if design.geosynthetics:
        tensions = keyed("tension", "")
        if chosen(design):
            found["tension"] = Reading("Reinforcement tension", "guidelines", tensions)
        else:
            found["tension"] = Reading("Spreading tension", "stability", tensions)
    return {name: reading for name, reading in found.items() if reading.checks}


def cards(analysis: Analysis) -> list[tuple[Tile, Reading | None]]:
    """The verdict, then each quantity. The residual settlement takes a place that is spare."""
    shown = readings(analysis)
    if analysis.design.has_columns and analysis.design.geosynthetics:
        shown.pop("residual", None)
    found: list[tuple[Tile, Reading | None]] = [(_overall(analysis.checks), None)]
    found += ((_tile(each, analysis.checks, list(shown.values())), each) for each in shown.values())
    if analysis.not_relied_on:
        words = "Reinforcement tension", "Not relied on", "Checked without it"
        found.append((Tile(*words, opens="checks#verdict"), None))
    return found


def verdicts(analysis: Analysis) -> list[Tile]:
    """Does it work, and what governs?"""
    return [tile for tile, _ in cards(analysis)]


def why(analysis: Analysis) -> str:
    """What most keeps the design from passing, and whether it does without its geosynthetics."""
    aside = [str(each) for each in analysis.premises if each.key == "not_relied_on"]
    if not (found := findings(analysis.checks)):
        return "".join(aside)
    first, more = found[0], len(found) - 1
    lead = "" if first.worst.verdict == "fail" else f"Not checked: {first.title}. "
    rest = (
        [f"{more} more {'point needs' if more == 1 else 'points need'} attention."] if more else []
    )
    return " ".join([lead + told(first.worst), *rest, *aside])


def _overall(checks: Sequence[Check]) -> Tile:
    verdict, found = verdict_of(checks), findings(checks)
    count = sum(check.verdict == verdict for check in checks)
    leading = found[0].worst if found else governing(checks)
    detail = leading.title if leading else ""
    if leading and not found:
        detail = f"Closest: {_lowered(leading.name)}"
    return Tile("Design checks", f"{count} of {len(checks)}", detail, verdict, "checks#verdict")


def _tile(reading: Reading, checks: Sequence[Check], shown: Sequence[Reading]) -> Tile:
    """A card that does not fail first names any check of its topic that does, and has no card."""
    check = reading.check
    beside = _failing_beside(check.topic, checks, shown) if reading.verdict != "fail" else iter(())
    failure = next(beside, "")
    detail, opens = "; ".join(filter(None, (failure, reading.limit))), f"checks#{check.topic}"
    return Tile(reading.label, reading.value, detail, reading.verdict, opens, bool(failure))


def _failing_beside(topic: str, checks: Sequence[Check], shown: Sequence[Reading]) -> Iterator[str]:
    carded = {check.key for reading in shown for check in reading.checks}
    near = [check for check in checks if check.topic == topic]
    if topic == "tension":
        near += (c for c in checks if c.topic == "strain" or "anchorage" in c.key)
    for finding in findings(check for check in near if check.key not in carded):
        if finding.worst.verdict == "fail":
            yield f"{_lowered(finding.worst.name).removesuffix(' settlement')} fails"


def _amounts(demand: float, resistance: float, unit: str) -> tuple[str, str]:
    """Factors of safety have two decimals, unless they would then look the same."""
    usual = f"{demand:.2f}", f"{resistance:.2f}"
    if not unit and usual[0] != usual[1]:
        return usual
    return apart(demand, resistance, unit, reader().units)


def _lowered(name: str) -> str:
    return name[0].lower() + name[1:]
