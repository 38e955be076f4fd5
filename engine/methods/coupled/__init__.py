"""Coupled finite element analysis of an embankment on column walls (Borges 2024)."""

from engine.methods.coupled.circles.safety import Safety
from engine.methods.coupled.export import coupled_json, study_json
from engine.methods.coupled.results.result import CoupledResult, CoupledStage
from engine.methods.coupled.run import run_coupled
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.study import LengthStudy, run_length_study

__all__ = [
    "CoupledInput",
    "CoupledResult",
    "CoupledStage",
    "LengthStudy",
    "Safety",
    "coupled_json",
    "run_coupled",
    "run_length_study",
    "study_json",
]
