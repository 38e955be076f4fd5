"""Coupled finite element analysis of an embankment on column walls (Borges 2024)."""

from engine.coupled.circles.safety import Safety
from engine.coupled.results.export import coupled_json, study_json
from engine.coupled.results.result import CoupledResult, Stage
from engine.coupled.run import run_coupled
from engine.coupled.setup.inputs import CoupledInput
from engine.coupled.study import LengthStudy, run_length_study

__all__ = [
    "CoupledInput",
    "CoupledResult",
    "LengthStudy",
    "Safety",
    "Stage",
    "coupled_json",
    "run_coupled",
    "run_length_study",
    "study_json",
]
