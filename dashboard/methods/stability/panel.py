"""The slip circles' panel on the first screen."""

from dashboard.content.blocks import Bars, Chart, Note, Table
from dashboard.methods.stability.content import overview
from engine.analysis import Analysis
from engine.errors import NotApplicable

__all__ = ["panel"]


def panel(analysis: Analysis) -> tuple[list[Chart | Bars], Table | Note]:
    result = analysis.stability
    if isinstance(result, NotApplicable):
        empty = Chart("Slip circles", "Distance (m)", "Level (m)", to_scale=True)
        return [empty], Note(result.reason, "error")
    stages = {"End of construction": result.end_of_construction, "Long term": result.long_term}
    rows = [(name, s.factor_of_safety, s.face_factor) for name, s in stages.items()]
    table = Table("Slip circles", ("Bishop", "Deep circle F", "Face slide F"), rows)
    return [overview(analysis.design)], table
