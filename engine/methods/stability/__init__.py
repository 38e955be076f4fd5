"""Stability: the mechanisms of a design, and slip surfaces on any section of polygons."""

from engine.methods.stability.embankment.situations import required_factor
from engine.methods.stability.export import stability_json
from engine.methods.stability.mechanisms.assessment import Assessment, Preparing, assess, slip_on
from engine.methods.stability.mechanisms.bare import bare_factor
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.quick import QuickStability, quick_stability, warm_up
from engine.methods.stability.searches.noncircular import search_polylines
from engine.methods.stability.searches.searching import Search, search
from engine.methods.stability.slope.inspection import Inspection, inspect
from engine.methods.stability.slope.section import METHODS, Circle, Limits, Polyline, Section

__all__ = [
    "METHODS",
    "Assessment",
    "Circle",
    "Inspection",
    "Limits",
    "Mechanism",
    "Polyline",
    "Preparing",
    "QuickStability",
    "Search",
    "Section",
    "assess",
    "bare_factor",
    "inspect",
    "quick_stability",
    "required_factor",
    "search",
    "search_polylines",
    "slip_on",
    "stability_json",
    "warm_up",
]
