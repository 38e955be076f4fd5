"""The finite element analysis against exact solutions and against Borges (2024)."""

from collections.abc import Iterator
from dataclasses import replace

from engine.common.comparison import Comparison
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.design.case import example
from engine.methods.coupled.circles.statics import driving_force
from engine.methods.coupled.results.result import CoupledResult
from engine.methods.coupled.run import run_coupled
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.verification.consolidation import mandel, terzaghi
from engine.methods.coupled.verification.paper import (
    STATE_A,
    STATE_B,
    PaperCase,
    Tolerances,
    paper_circle,
    published,
)
from engine.methods.coupled.verification.reinforcement import bar_in_tension, pull_out
from engine.methods.coupled.verification.strength import (
    drained_test,
    strip_footing,
    undrained_tests,
)

__all__ = ["comparisons", "paper_cases", "paper_comparisons", "paper_design"]


def comparisons(progress: Progress = quiet) -> Iterator[Comparison]:
    """The verification problems, in a few seconds."""
    problems = (
        terzaghi,
        mandel,
        undrained_tests,
        drained_test,
        strip_footing,
        bar_in_tension,
        pull_out,
        _acting_sums,
    )
    for index, problem in enumerate(problems):
        progress(index / len(problems), "Finite element verification")
        yield from problem()


def paper_cases() -> list[tuple[str, Tolerances]]:
    """C1-C5 and D1-D3 from state B, then C1-C5 from state A."""
    cases = [(name, STATE_B) for name in published()]
    return cases + [(name, STATE_A) for name in published() if name.startswith("c")]


def paper_comparisons(progress: Progress = quiet) -> Iterator[Comparison]:
    """The paper's cases: 13 runs on the medium mesh."""
    cases = paper_cases()
    for index, (name, state) in enumerate(cases):

        def report(fraction: float, message: str, done: int = index, case: str = name) -> None:
            progress((done + fraction) / len(cases), f"Borges {case.upper()}: {message}")

        yield from PaperCase(name, _run(paper_design(name, state), report), state).comparisons()


def paper_design(name: str, state: Tolerances = STATE_B) -> Design:
    """A case such as `c3`, from one of the two fitted initial states."""
    design = example(f"borges-{name}").design
    if state is STATE_B:
        return design
    site = example("borges-c2-state-a").design
    return replace(design, ground=site.ground, coupled=site.coupled)


def _run(design: Design, progress: Progress = quiet) -> CoupledResult:
    return run_coupled(CoupledInput.from_design(design), progress, every_stage=False)


def _acting_sums() -> Iterator[Comparison]:
    result = _run(paper_design("c2").replace({"coupled.mesh": "coarse"}))
    for when, stage in (
        ("construction", result.end_of_construction),
        ("consolidation", result.end_of_consolidation),
    ):
        circle = paper_circle("c2", when)
        values = driving_force(result.input, circle), result.safety_on(stage, circle).acting
        case, quantity = "Statics of Borges C2, coarse mesh", f"Acting sum, end of {when}"
        source = "Moment of the fill over the radius"
        yield Comparison(case, quantity, "kN/m", "computed", *values, source, 0.03)
