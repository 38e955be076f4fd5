"""The verdict cards above every view. Each opens its checks; none runs a search."""

from collections.abc import Sequence
from dataclasses import replace

from dashboard.content.blocks import Tile
from engine.analysis import Analysis
from engine.checks import Check, governing, verdict_of
from engine.checks.words import findings
from engine.working import figure

__all__ = ["verdicts", "why"]


def verdicts(analysis: Analysis) -> list[Tile]:
    """Does it work, and what governs?"""
    checks = analysis.checks

    def on(*topics: str) -> list[Check]:
        return [check for check in checks if check.topic in topics]

    platform = "Reinforcement" if analysis.design.geosynthetics else "Fill and edge"
    return [
        _overall(analysis),
        _utilisation(platform, on("tension", "strain", "height", "edge")),
        _column(analysis, on("column")),
        _settlement(analysis, on("settlement")),
        _stability(on("stability")),
    ]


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
    return " ".join([lead + first.sentence, *rest, *aside])


def _leading(checks: Sequence[Check]) -> Check | None:
    """The check that decides a card's verdict."""
    found = findings(checks)
    return found[0].worst if found else governing(checks) or next(iter(checks), None)


def _tile(label: str, value: str, checks: Sequence[Check], detail: str = "") -> Tile:
    leading = _leading(checks)
    anchor, title = (leading.topic, leading.title) if leading else ("verdict", "")
    return Tile(label, value, detail or title, verdict_of(checks), f"checks#{anchor}")


def _overall(analysis: Analysis) -> Tile:
    checks, premises = analysis.checks, {each.key: each.title for each in analysis.premises}
    verdict, leading = verdict_of(checks), _leading(checks)
    count = sum(check.verdict == verdict for check in checks)
    detail = leading.title if leading else ""
    if leading and leading.utilisation is not None and verdict != "not checked":
        detail = f"{detail} ({leading.utilisation:.2f})"
    if verdict in ("pass", "pending") and "assumed" in premises:
        detail = f"Rests on {premises['assumed']}"
    return Tile("Design checks", f"{count} of {len(checks)}", detail, verdict, "checks#verdict")


def _column(analysis: Analysis, checks: Sequence[Check]) -> Tile:
    if not analysis.design.has_columns:
        return Tile("Columns", "None", "The ground carries everything", opens="checks#verdict")
    tile = _utilisation("Column", checks)
    return replace(tile, detail=f"{analysis.role.name.capitalize()}; {tile.detail.lower()}")


def _utilisation(what: str, checks: Sequence[Check]) -> Tile:
    leading = _leading(checks)
    value = "–" if leading is None or leading.utilisation is None else f"{leading.utilisation:.2f}"
    return _tile(f"{what}: utilisation", value, checks)


def _settlement(analysis: Analysis, checks: Sequence[Check]) -> Tile:
    """The settlement in all, unless another of its checks is the one that fails."""
    leading = _leading(checks)
    if leading and leading.verdict == "fail" and leading.unit == "mm":
        amount, limit = (figure(value or 0, 3) for value in (leading.demand, leading.resistance))
        return _tile(leading.title, f"{amount} mm", checks, f"{limit} mm is allowed")
    total = next((check.demand for check in checks if check.key == "settlement"), None)
    if total is None:
        return _tile("Settlement", "–", checks)
    if not analysis.design.has_columns:
        return _tile("Settlement", f"{figure(total, 3)} mm", checks)
    untreated = (
        f"{figure(1000 * analysis.settlement.without_columns().lifetime, 3)} mm without columns"
    )
    return _tile("Settlement", f"{figure(total, 3)} mm", checks, untreated)


def _stability(checks: Sequence[Check]) -> Tile:
    factors = [check for check in checks if not check.unit and check.resistance is not None]
    leading, lowest = _leading(checks), min(factors, key=lambda c: c.resistance or 0, default=None)
    if leading and leading.verdict == "fail" and leading.unit:
        return _utilisation("Stability", checks)
    label = "Lowest factor of safety"
    if lowest is None:
        return _tile(label, "–", checks)
    deep = [check.resistance or 0 for check in factors if check.key.startswith("deep")]
    beside = f"; deep slip {min(deep):.2f}" if deep and not lowest.key.startswith("deep") else ""
    return _tile(label, f"{lowest.resistance:.2f}", checks, lowest.name + beside)
