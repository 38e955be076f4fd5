"""The view of the checks: what fails at once, and its remedies when they are found."""

from collections.abc import Mapping, Sequence
from typing import Any

from dashboard.checks.content import background
from dashboard.checks.markup import every_check, findings_card
from dashboard.checks.methods import compared
from dashboard.content.blocks import Block
from dashboard.page.state import State
from dashboard.page.view import View
from engine.analysis import Analysis, analyse
from engine.checks.words import findings
from engine.design import Design
from engine.studies.remedies import Remedy, mend, remedies

__all__ = ["ChecksView"]


class ChecksView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._offered: dict[tuple[Design, str], Remedy] = {}

    def preview(self, design: Design) -> Sequence[Block]:
        analysis = analyse(design, quick=True)
        return [findings_card(analysis), *_rest(analysis)]

    def prepare(self, design: Design) -> Sequence[Block]:
        analysis, units = analyse(design), self.state.units
        each = {finding: remedies(design, finding, units) for finding in findings(analysis.checks)}
        singles = [remedy for found in each.values() for remedy in found]
        alone = len(each) == 1 and any(not findings(remedy.checks) for remedy in singles)
        whole = mend(design, units) if each and not alone else None
        if design == self.state.design:
            self._offered = {(design, r.words): r for r in (*singles, whole) if r}
        return [findings_card(analysis, each, whole), *_rest(analysis)]

    def act(self, message: Mapping[str, Any]) -> None:
        """Apply a remedy, if it was found for the design as it now is."""
        if remedy := self._offered.get((self.state.design, str(message.get("remedy")))):
            self.state.adopt(remedy.design)
            self.state.tell(f"Applied: {remedy.words}. Undo takes it back.")


def _rest(analysis: Analysis) -> list[Block]:
    return [*compared(analysis), every_check(analysis), *background(analysis)]
