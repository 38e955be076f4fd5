"""The finite elements of one cell as the report shows them."""

from dashboard.content.blocks import Block, Chart, Heading, Note
from dashboard.methods.cell import content
from dashboard.methods.cell.scenes import AXES, Scene, scenes
from dashboard.report.bands import band_shapes
from engine.common.errors import AnalysisError
from engine.common.progress import Progress
from engine.design import Design
from engine.methods.cell import CellInput, run_both
from engine.methods.cell.arch import Arch
from engine.studies.cell import SecondOpinion

__all__ = ["cell_blocks"]


def cell_blocks(design: Design, progress: Progress) -> list[Block]:
    """Nothing for a design without columns."""
    if not design.has_columns:
        return []
    heading = Heading("One cell by finite elements")
    try:
        opinion = SecondOpinion(design, run_both(CellInput.from_design(design), progress))
    except AnalysisError as error:
        return [heading, Note(str(error), "error")]
    arch = Arch(opinion.runs.supported)
    pictures = map(_chart, scenes(arch))
    return [heading, *content.headline(opinion), *pictures, *content.blocks(opinion, arch)]


def _chart(scene: Scene) -> Chart:
    bands = band_shapes(scene.x, scene.y, scene.values, scene.levels, scene.names, scene.colours)
    shapes = [*bands, *scene.shapes]
    return Chart(
        scene.title, *AXES, scene.lines, shapes=shapes, caption=scene.caption, to_scale=True
    )
