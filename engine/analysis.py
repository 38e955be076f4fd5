"""A design in, every quick result out."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from engine.checks import TOPICS, Check
from engine.checks.column import column_checks
from engine.checks.reinforcement import guideline_checks
from engine.checks.settlement import settlement_checks
from engine.checks.stability import stability_checks
from engine.design import Design
from engine.design.cautions import input_cautions
from engine.design.checks import GUIDELINES
from engine.errors import AnalysisError, Failed, NotApplicable
from engine.guidelines import Cell, GuidelineResult, solve_guidelines
from engine.guidelines.load_parts import yield_load
from engine.platform import PlatformResult, Span, solve_platform
from engine.platform.explain import platform_warnings
from engine.settlement import Profile, Settlement, solve_settlement
from engine.settlement.cautions import settlement_warnings
from engine.stability import Assessment, Preparing, QuickStability, assess, quick_stability
from engine.transfer import STONE_IS_NOT_STIFF, LoadTransfer
from engine.unit_cell import UnitCell, UnitCellResult, solve_unit_cell
from engine.unit_cell.explain import unit_cell_warnings

__all__ = ["Analysis", "Caution", "analyse", "chosen_degree"]

R = TypeVar("R")

_NEED_THE_BASE = ("column", "stability", "settlement")
_BASE_UNPROVEN = (
    "The log ends short of a firm base, so that base is only assumed. Add the layers beneath, "
    "or confirm the base in the ground table."
)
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
    """

    def __init__(self, design: Design, *, quick: bool = False) -> None:
        self.design, self.quick = design, quick

    def __repr__(self) -> str:
        results = (name for name, each in vars(Analysis).items() if isinstance(each, _lazy))
        return f"<Analysis of {self.design.name!r}: {', '.join(results)}>"

    @_lazy
    def unit_cell(self) -> UnitCellResult | NotApplicable:
        if self.design.columns.kind == "stone":
            return NotApplicable(STONE_IS_NOT_STIFF)
        return solve_unit_cell(UnitCell.from_design(self.design))

    @_lazy
    def platform(self) -> PlatformResult | NotApplicable:
        if self.design.columns.kind == "stone" and self.design.platform.load == "arching":
            return NotApplicable(_ARCHING_ON_STONE)
        span = Span.from_design(self.design, chosen_degree(self.design))
        return _attempt(lambda: solve_platform(span))

    @_lazy
    def guidelines(self) -> Mapping[str, GuidelineResult | NotApplicable]:
        return solve_guidelines(Cell.from_design(self.design))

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
        return self.settlement.transfer or NotApplicable(STONE_IS_NOT_STIFF)

    @_lazy
    def checks(self) -> tuple[Check, ...]:
        return self.checks_on(TOPICS)

    @_lazy
    def warnings(self) -> tuple[Caution, ...]:
        inputs = (Caution(key, doubt) for key, doubt in input_cautions(self.design))
        subjects = ("Unit cell", "Platform", "Guidelines", "Columns", "Slip circles", "Settlement")
        return (*inputs, *(each for subject in subjects for each in self.warnings_on(subject)))

    def checks_on(self, topics: Iterable[str]) -> tuple[Check, ...]:
        """The checks on some of the TOPICS; only the solvers that they need are run."""
        design, wanted, checks = self.design, set(topics), list[Check]()
        if wanted & {"tension", "strain", "height", "edge"}:
            checks += guideline_checks(design, self.guidelines)
        if "column" in wanted:
            checks += column_checks(design, self.settlement)
        if "stability" in wanted:
            checks += stability_checks(design, self.mechanisms, quick=self.quick)
        if "settlement" in wanted:
            checks += settlement_checks(design, self.settlement)
        if design.ground[-1].base_unproven:
            checks = [_on_unproven_base(check) for check in checks]
        return tuple(c for topic in TOPICS if topic in wanted for c in checks if c.topic == topic)

    def warnings_on(self, subject: str) -> Iterator[Caution]:
        """The warnings of one analysis. Those of the guidelines name their method."""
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


def _on_unproven_base(check: Check) -> Check:
    if check.topic not in _NEED_THE_BASE:
        return check
    return replace(check, unsettled=f"{check.unsettled} {_BASE_UNPROVEN}".strip())


def _attempt(solve: Callable[[], R]) -> R | Failed:
    try:
        return solve()
    except AnalysisError as error:
        return Failed(str(error))


def _or_reason(result: R | NotApplicable, warnings: Callable[[R], Iterable[str]]) -> Iterable[str]:
    return (result.reason,) if isinstance(result, NotApplicable) else warnings(result)
