"""The load transfer platform as a cracked beam on soft ground (Ghosh et al. 2016 and 2017)."""

from engine.methods.platform.response import PlatformResult, Response, solve_platform
from engine.methods.platform.span import FOUNDATIONS, Span

__all__ = ["FOUNDATIONS", "PlatformResult", "Response", "Span", "solve_platform"]
