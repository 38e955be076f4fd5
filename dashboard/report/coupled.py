"""A finite element run as the report shows it."""

from itertools import pairwise

import numpy as np

from dashboard.content.blocks import Block, Chart, Heading, Line, Note, Tile
from dashboard.content.palette import INK, METHODS, shade
from dashboard.methods.coupled import content as coupled
from dashboard.report.bands import band_shapes
from dashboard.report.scales import ticks
from engine.common.errors import AnalysisError
from engine.common.progress import Progress
from engine.design import Design
from engine.methods.coupled import CoupledInput, CoupledResult, CoupledStage, run_coupled
from engine.methods.coupled.results.contours import Quantity, Raster
from engine.notation.working import figure

__all__ = ["run_blocks"]


def run_blocks(design: Design, progress: Progress) -> list[Block]:
    """What stands before the first heading is also shown in the conclusion."""
    try:
        result = run_coupled(CoupledInput.from_design(design), progress)
    except AnalysisError as error:
        return [Note(f"The finite element run found no answer. {error}", "error")]
    headline, raster = coupled.headline(result, design), Raster(result, columns=140)
    built, settled = result.end_of_construction, result.end_of_consolidation
    return [
        *(block for block in headline if isinstance(block, Tile)),
        _beside_the_checks(result, design),
        Heading("Stages"),
        *(block for block in headline if not isinstance(block, Tile)),
        _contours(result, raster, built, "pore_pressure", "Excess pore pressure (kPa)", 1),
        _contours(result, raster, settled, "settlement", "Settlement (mm)", 1000),
        coupled.stage_table(result),
        *coupled.blocks(result, design),
    ]


def _beside_the_checks(result: CoupledResult, design: Design) -> Note:
    least = min(stage.factor_of_safety for stage in result.stages)
    required, apart = design.checks.factor_of_safety, "This run is not one of the checks"
    if least < required:
        low = (
            f"its least factor of safety, {least:.2f}, is under the {required:g} that they require"
        )
        return Note(f"{apart}, but {low}.", "error")
    return Note(f"{apart}, and does not change the verdict.")


def _contours(
    result: CoupledResult,
    raster: Raster,
    stage: CoupledStage,
    quantity: Quantity,
    title: str,
    scale: int,
) -> Chart:
    section, values = result.input.section, scale * raster.values(stage, quantity)
    low, high = np.nanquantile(values, [0.001, 0.999])
    low = 0 if abs(low) < 0.03 * high else low
    levels = ticks(low, max(high, low + 0.1), 8, cover=True)
    nudge = 1e-3 * (levels[1] - levels[0])
    inside = (values + nudge).clip(levels[0] + nudge, levels[-1] - nudge)
    across, inside = np.append(-raster.x[::-1], raster.x), np.hstack([inside[:, ::-1], inside])
    names = [f"{figure(bottom)} to {figure(top)}" for bottom, top in pairwise(levels)]
    colours = [shade(levels[-1] - top, 0, levels[-1] - levels[1]) for top in levels[1:]]
    shapes = band_shapes(across, raster.y, inside, levels, names, colours, 0.75)
    outlines = section.outlines(stage.height, raster.x[-1])
    lines = [
        Line("", side * line[:, 0], line[:, 1], INK, width=0.5, data=False)
        for line in outlines
        for side in (1, -1)
    ]
    x, y = np.array(section.arc(stage.safety.circle, stage.height))
    lines.append(Line("Critical circle", x, y, METHODS["coupled"], "dashed"))
    axes = "From the centre line (m)", "Level (m)"
    caption = f"{stage.label}. {coupled.stage_caption(stage)}"
    return Chart(title, *axes, lines, shapes=shapes, caption=caption, to_scale=True, wide=True)
