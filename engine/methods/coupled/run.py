"""One whole analysis, from the first lift to the end of consolidation."""

from itertools import chain

import numpy as np

from engine.common.progress import Progress, quiet
from engine.methods.coupled.circles.search import CircleSearch
from engine.methods.coupled.construction import (
    END_OF_CONSOLIDATION,
    END_OF_CONSTRUCTION,
    Construction,
)
from engine.methods.coupled.results.cautions import cautions
from engine.methods.coupled.results.readings import Gauges
from engine.methods.coupled.results.result import CoupledHistory, CoupledResult
from engine.methods.coupled.setup.inputs import CoupledInput

__all__ = ["run_coupled"]


def run_coupled(
    given: CoupledInput, progress: Progress = quiet, *, every_stage: bool = True
) -> CoupledResult:
    """Build the embankment and let it consolidate. `progress` hears of every iteration.

    Without `every_stage`, only the ends of construction and consolidation are kept in full.
    Raises InputError for a mesh that is too large, and AnalysisError if a step does not converge.
    """
    search = CircleSearch(given)
    construction = Construction(given, progress)
    model = construction.model
    reader = Gauges(given, model, search)
    ends = (END_OF_CONSTRUCTION, END_OF_CONSOLIDATION)
    steps, stages = [], []
    for moment in chain(construction.build(), construction.consolidate()):
        steps.append(reader.brief(moment))
        if moment.label in ends or (moment.label and every_stage):
            stages.append(reader.stage(moment))
    built = next(stage for stage in stages if stage.label == END_OF_CONSTRUCTION)
    progress(1.0, "Finished")
    return CoupledResult(
        input=given,
        mesh=model.mesh,
        unknowns=int(model.free.sum()),
        stages=tuple(stages),
        end_of_construction=built,
        history=CoupledHistory(*np.array(steps).T),
        effort=model.pattern.effort,
        warnings=(*given.warnings, *cautions(given, model, (built, stages[-1]))),
    )
