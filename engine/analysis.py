"""A design in, every quick result out."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeVar

from engine.checks import TOPICS, Check
from engine.checks.check import severity
from engine.checks.column import column_checks
from engine.checks.knowledge import on_known_ground
from engine.checks.premises import premises
from engine.checks.reinforcement import guideline_checks
from engine.checks.role import Role, role_of
from engine.checks.settlement import arch_holds, settlement_checks
from engine.checks.stability import stability_checks
from engine.checks.unknown_past import with_unknown_past
from engine.checks.words import Premise
from engine.common.compiling import preparing
from engine.common.errors import AnalysisError, Failed, NotApplicable
from engine.design import Design
from engine.design.cautions import input_cautions
from engine.design.checks import GUIDELINES
from engine.guidelines import GuidelineResult, solve_guidelines
from engine.methods.arching.cell import cell_of
from engine.methods.arching.load_parts import yield_load
from engine.methods.platform import PlatformResult, Span, solve_platform
from engine.methods.platform.explain import platform_warnings
from engine.methods.settlement import Profile, Settlement, solve_settlement
from engine.methods.settlement.cautions import settlement_warnings
from engine.methods.stability import Assessment, Preparing, QuickStability, assess, quick_stability
from engine.methods.transfer import STONE_IS_NOT_STIFF, LoadTransfer
from engine.methods.unit_cell import UnitCell, UnitCellResult, solve_unit_cell
from engine.methods.unit_cell.explain import unit_cell_warnings

__all__ = ["WITH_GEOSYNTHETIC", "Analysis", "Caution", "analyse", "chosen_degree"]

R = TypeVar("R")

WITH_GEOSYNTHETIC = "_with_geosynthetic"
"""Ends the key of a check of sliding on a geosynthetic that is not relied on."""

_GROUPS = (("tension", "strain", "height", "edge"), ("column",), ("settlement",), ("stability",))
"""The topics that are checked together, the cheapest first."""
_NO_COLUMNS = NotApplicable("It describes columns, and this design has none.")
_PREPARING = "Preparing the solver; this fills in by itself."
_ARCHING_ON_STONE = (
    "Arching onto stiff columns does not apply to stone, which settles with the soil. Set "
    "platform.load to the full overburden, or give the pressure."
)


@dataclass(frozen=True)
class Caution:
    """A warning, with the analysis or the input that it concerns."""

    subject: str
    message: str

    def __str__(self) -> str:
        return f"{self.subject}: {self.message}"


class _lazy(Generic[R]):
    """`functools.cached_property` without the lock that Python 3.11 shares between instances."""

    def __init__(self, compute: Callable[[Any], R]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: object, owner: type) -> R:
        value = vars(instance)[self._compute.__name__] = self._compute(instance)
        return value


class Analysis:
    """The quick results of one design. Each is computed when it is first read.

    A method that does not apply, or finds no answer, holds its reason in place of a result.
    If `quick`, the slower mechanisms are left out, and the checks that need them are pending.
    If `as_given`, so are the cautious values for inputs that nobody gave.
    """

    def __init__(self, design: Design, *, quick: bool = False, as_given: bool = False) -> None:
        self.design, self.quick, self.as_given = design, quick, as_given
        self._made: dict[tuple[str, ...], tuple[Check, ...]] = {}

    def __repr__(self) -> str:
        lazy = (name for name, each in vars(Analysis).items() if isinstance(each, _lazy))
        results = (name for name in lazy if not name.startswith("_"))
        return f"<Analysis of {self.design.name!r}: {', '.join(results)}>"

    @_lazy
    def unit_cell(self) -> UnitCellResult | NotApplicable:
        if not self.design.has_columns:
            return _NO_COLUMNS
        if self.design.columns.kind == "stone":
            return NotApplicable(STONE_IS_NOT_STIFF)
        return solve_unit_cell(UnitCell.from_design(self.design))

    @_lazy
    def platform(self) -> PlatformResult | NotApplicable:
        if not self.design.has_columns:
            return _NO_COLUMNS
        if self.design.columns.kind == "stone" and self.design.platform.load == "arching":
            return NotApplicable(_ARCHING_ON_STONE)
        if self.quick and preparing() and self.design.consolidation.time is not None:
            return Preparing(_PREPARING)
        span = Span.from_design(self.design, chosen_degree(self.design))
        return _attempt(lambda: solve_platform(span))

    @_lazy
    def guidelines(self) -> Mapping[str, GuidelineResult | NotApplicable]:
        return solve_guidelines(cell_of(self.design))

    @_lazy
    def stability(self) -> QuickStability | NotApplicable:
        """Circles that shear the columns. The checks use `mechanisms`."""
        return _attempt(lambda: quick_stability(self.design))

    @_lazy
    def mechanisms(self) -> Assessment | NotApplicable:
        return _attempt(lambda: assess(self.design, quick=self.quick))

    @_lazy
    def settlement(self) -> Settlement:
        return solve_settlement(Profile.from_design(self.design))

    @_lazy
    def load_transfer(self) -> LoadTransfer | NotApplicable:
        if not self.design.has_columns:
            return _NO_COLUMNS
        return self.settlement.transfer or NotApplicable(STONE_IS_NOT_STIFF)

    @_lazy
    def checks(self) -> tuple[Check, ...]:
        return self.checks_on(TOPICS)

    @_lazy
    def role(self) -> Role:
        """Whether the columns carry the embankment, or share its load with the ground."""
        return role_of(self.design, quick=self.quick)

    @_lazy
    def not_relied_on(self) -> tuple[Check, ...]:
        """The checks of geosynthetics that fall short, where the verdict does without them."""
        drawn = self._as_drawn(TOPICS)
        if not self._instead_of(drawn):
            return ()
        return tuple(c for topic in TOPICS for c in drawn if c.topic == topic and _of_the_sheets(c))

    @_lazy
    def premises(self) -> tuple[Premise, ...]:
        """What the verdict rests on."""
        return tuple(premises(self.design, self.role, self.not_relied_on))

    @_lazy
    def warnings(self) -> tuple[Caution, ...]:
        inputs = (Caution(key, doubt) for key, doubt in input_cautions(self.design))
        subjects = ("Unit cell", "Platform", "Guidelines", "Columns", "Slip circles", "Settlement")
        return (*inputs, *(each for subject in subjects for each in self.warnings_on(subject)))

    def checks_on(self, topics: Iterable[str], *, as_drawn: bool = False) -> tuple[Check, ...]:
        """The checks on some of the TOPICS. While they pass, only the solvers that they need run.

        If they do not, and the design is sound without its geosynthetics, they are of that design.
        `as_drawn` forbids that: the geosynthetics must then meet the guideline.
        """
        wanted = set(topics)
        checks = self._as_drawn(wanted)
        if not as_drawn and (plain := self._instead_of(checks, whole=wanted >= set(TOPICS))):
            checks = [*plain._as_drawn(wanted), *self._sliding_on_sheets(checks)]
        return tuple(c for topic in TOPICS for c in checks if c.topic == topic)

    def _as_drawn(self, topics: Collection[str]) -> list[Check]:
        """The checks that count on every part of the design."""
        for group in _GROUPS:
            if group not in self._made and any(topic in topics for topic in group):
                again = partial(self._again, group)
                try:
                    made = with_unknown_past(self.design, list(self._make(group[0])), again)
                except AnalysisError as error:
                    made = [Check(group[0], TOPICS[group[0]], None, None, "", str(error))]
                self._made[group] = tuple(on_known_ground(self.design, made))
        return [c for group in _GROUPS for c in self._made.get(group, ()) if c.topic in topics]

    def _again(self, topics: Collection[str], design: Design) -> list[Check]:
        return Analysis(design, quick=self.quick, as_given=self.as_given)._as_drawn(topics)

    def _make(self, topic: str) -> Iterable[Check]:
        design = self.design
        in_time = topic in ("column", "settlement") or (design.stages and topic != "stability")
        if in_time and self.quick and preparing():
            return [Check(topic, TOPICS[topic], None, None, "", _PREPARING, pending=True)]
        match topic:
            case "column":
                return column_checks(design, role=self.role, as_given=self.as_given)
            case "settlement":
                return settlement_checks(design, self.settlement, as_given=self.as_given)
            case "stability":
                return stability_checks(design, self.mechanisms, quick=self.quick)
        return guideline_checks(design, self.guidelines, self.role)

    def _instead_of(self, drawn: Sequence[Check], *, whole: bool = True) -> "Analysis | None":
        """The design without its geosynthetics, if that is sound and better than these checks.

        If they are the `whole` verdict and a geosynthetic fails in it, it is enough that only
        settlement or a cautious value holds that design back, and by less.
        """
        if not (self.design.geosynthetics and _falls_short(drawn)):
            return None
        plain = self._unreinforced
        failures = [severity(c) for c in drawn if c.verdict == "fail" and _of_the_sheets(c)]

        def forgiven(check: Check) -> bool:
            if check.key == "sag_between_heads" and not arch_holds(plain.settlement):
                return False
            slight = check.topic == "settlement" or _only_if_cautious(check)
            return whole and slight and any(severity(check) < each for each in failures)

        checks = (check for group in _GROUPS for check in plain._as_drawn(group))
        return None if _falls_short(check for check in checks if not forgiven(check)) else plain

    @_lazy
    def _unreinforced(self) -> "Analysis":
        plain = replace(self.design, geosynthetics=())
        return Analysis(plain, quick=self.quick, as_given=self.as_given)

    @staticmethod
    def _sliding_on_sheets(checks: Iterable[Check]) -> Iterator[Check]:
        """A geosynthetic is a smooth plane in the fill, whether or not its strength is needed."""
        for check in checks:
            if check.key == "sliding_length":
                yield check
            elif check.topic == "stability" and check.key.startswith("sliding"):
                name, key = f"{check.name}, with the geosynthetic", check.key + WITH_GEOSYNTHETIC
                yield replace(check, name=name, key=key, estimated=False)

    def warnings_on(self, subject: str) -> Iterator[Caution]:
        """The warnings of one analysis. Those of the guidelines name their method."""
        if not self.design.has_columns and subject in ("Unit cell", "Platform", "Guidelines"):
            return
        if subject == "Guidelines":
            for name, result in self.guidelines.items():
                messages = (
                    (result.reason,) if isinstance(result, NotApplicable) else result.warnings
                )
                yield from (Caution(GUIDELINES[name], message) for message in messages)
        yield from (Caution(subject, message) for message in self._messages(subject))

    def _messages(self, subject: str) -> Iterator[str]:
        design = self.design
        if design.floating and subject in ("Unit cell", "Platform", "Guidelines"):
            gap = design.ground_depth - design.columns.length
            yield (
                f"End-bearing columns are assumed, and these float {gap:.3g} m above the firm "
                "base. Settlement below their toes is not included here."
            )
        match subject:
            case "Unit cell":
                yield from _or_reason(self.unit_cell, unit_cell_warnings)
            case "Platform":
                yield from _or_reason(self.platform, platform_warnings)
            case "Slip circles" if not isinstance(self.mechanisms, Preparing):
                yield from _or_reason(self.mechanisms, lambda result: result.warnings)
            case "Settlement":
                yield from settlement_warnings(design, self.settlement)
            case "Columns":
                limit, load = yield_load(design), design.applied_stress * design.grid.cell_area
                if limit is not None and load > limit:
                    yield (
                        f"A cell's load of {load:.4g} kN exceeds the {limit:.4g} kN at which its "
                        "column yields, which no guideline covers; see the load parts."
                    )


def analyse(design: Design, *, quick: bool = False) -> Analysis:
    """The unit cell, platform, guidelines, slip circles, settlement and checks of a design."""
    return Analysis(design, quick=quick)


def chosen_degree(design: Design) -> float | None:
    """The degree of consolidation as given, or at the given time; None if neither is given."""
    options = design.consolidation
    if options.degree is not None or options.time is None:
        return options.degree
    return solve_settlement(Profile.from_design(design)).treated.degree(options.time)


def _falls_short(checks: Iterable[Check]) -> bool:
    return any(check.verdict in ("fail", "not checked") for check in checks)


def _only_if_cautious(check: Check) -> bool:
    """Whether a check is within its limit as given, and beyond it with cautious values."""
    return check.verdict == "not checked" and (check.cautious or 0) > (check.resistance or math.inf)


def _of_the_sheets(check: Check) -> bool:
    """Whether a check is of the geosynthetics as reinforcement."""
    if check.topic == "edge":
        return check.key in ("anchorage_length", "fhwa_grip_length")
    return check.topic in ("tension", "strain") or (
        check.topic == "height" and bool(check.guideline)
    )


def _attempt(solve: Callable[[], R]) -> R | Failed:
    try:
        return solve()
    except AnalysisError as error:
        return Failed(str(error))


def _or_reason(result: R | NotApplicable, warnings: Callable[[R], Iterable[str]]) -> Iterable[str]:
    return (result.reason,) if isinstance(result, NotApplicable) else warnings(result)
