"""A guideline's factored tension and design strength. The unit cell has no part in them."""

from engine.design.factors import Factors
from engine.guidelines import GuidelineResult
from engine.guidelines.catalogue import RECORDS
from engine.guidelines.factoring import DesignTension

__all__ = ["DesignTension", "design_tension"]


def design_tension(name: str, result: GuidelineResult, f: Factors) -> DesignTension:
    """Apply a guideline's factors to its unfactored result."""
    return RECORDS[name].factored(result, f)
