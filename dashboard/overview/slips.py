"""The critical slips of the section, each with the check that it decides."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from dashboard.checks.cards import Reading
from dashboard.content.palette import FAILING, GREEN, INDIGO, INK, MUTED
from dashboard.overview.motion import Motion
from engine.analysis import Analysis, analyse
from engine.checks import Check
from engine.methods.stability import Assessment, Mechanism
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.mechanisms.assessment import StageAssessment

__all__ = ["Tag", "critical_slips"]

_SHALLOW = (
    ("face_and_toe", "Face and toe", GREEN),
    ("sliding_at_the_base", "Base sliding", "#9a6400"),
    ("face_slide", "Face slide", INDIGO),
)
_DEEP = {
    "tilting": "Tilting",
    "shearing": "Shearing",
    "squeezing": "Squeezing",
    "buckling": "Buckling",
    "uplift": "Floating",
    "level_ground": "Level ground",
}


@dataclass(frozen=True)
class Tag:
    """A slip's name and factor of safety, in one of five places above the drawing."""

    place: int
    reading: Reading
    motion: Motion | None
    """None while it is still to be found."""

    @property
    def beside(self) -> str:
        """The required F, for the slip that is on the card and for any that fails."""
        if self.motion and self.motion.leading and self.motion.side > 0:
            return self.reading.limit
        return f"< {self.reading.check.demand:.2f}" if self.reading.verdict == "fail" else ""


def critical_slips(analysis: Analysis) -> list[Tag]:
    """The shallow slips on the left; on the right, the least safe deep one in each term."""
    stages, tags = list(_stages(analysis)), list[Tag]()

    def reading(name: str, start: str) -> Reading:
        own = [c for c in analysis.checks if c.topic == "stability" and c.key.startswith(start)]
        return Reading(name, "stability", own)

    for place, (key, name, colour) in enumerate(_SHALLOW):
        if (own := reading(name, key)).checks:
            motion = None
            if hit := _behind(own.check, stages):
                fails = own.verdict == "fail"
                fill = Fill.at(analysis.design, hit[1].stage)
                motion = Motion(hit[0], fill, name, FAILING if fails else colour, -1, fails)
            tags.append(Tag(place, own, motion))
    worst = reading("", "deep_slip")
    for place, drained in ((3, False), (4, True)):
        checks = [c for c in worst.checks if c.key.startswith("deep_slip_long_term") == drained]
        if checks and (hit := _behind(Reading("", "", checks).check, stages)):
            found, at = hit
            name = f"{_DEEP.get(found.key, 'Deep slip')}, {at.stage.title.lower()}"
            own, fill = Reading(name, "stability", checks), Fill.at(analysis.design, at.stage)
            leading = own.check is worst.check
            colour = FAILING if own.verdict == "fail" else INK if leading else MUTED
            tags.append(Tag(place, own, Motion(found, fill, name, colour, 1, leading)))
    return tags


def _stages(analysis: Analysis) -> Iterator[StageAssessment]:
    """Also those without the geosynthetics, if the checks do not rely on them."""
    analyses = [analysis]
    if analysis.not_relied_on:
        plain = replace(analysis.design, geosynthetics=())
        analyses.insert(0, analyse(plain, quick=analysis.quick))
    for each in analyses:
        if isinstance(each.mechanisms, Assessment):
            yield from each.mechanisms.stages


def _behind(
    check: Check, stages: list[StageAssessment]
) -> tuple[Mechanism, StageAssessment] | None:
    """The mechanism whose factor of safety a check holds."""
    if check.key.startswith("deep_slip"):
        stages = [at for at in stages if check.key == f"deep_slip_{at.stage.key}"]
    pairs = ((found, at) for at in stages for found in at.every)
    return next((pair for pair in pairs if pair[0].factor_of_safety == check.resistance), None)
