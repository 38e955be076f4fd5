"""Stability: the mechanisms of a design, and slip surfaces on any section of polygons."""

from engine.stability.embankment.situations import required_factor
from engine.stability.export import stability_json
from engine.stability.inspection import Inspection, inspect
from engine.stability.mechanisms.assessment import Assessment, Preparing, assess, slip_on
from engine.stability.mechanisms.bare import bare_factor
from engine.stability.mechanisms.mechanism import Mechanism
from engine.stability.noncircular import search_polylines
from engine.stability.quick import QuickStability, quick_stability, warm_up
from engine.stability.searching import Search, search
from engine.stability.section import METHODS, Circle, Limits, Polyline, Section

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
