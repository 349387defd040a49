"""Simulation studies, which compare methods on samples drawn from known true values."""

from relcore.study.plan import Observed, Plan
from relcore.study.plan_file import read_plan, write_plan
from relcore.study.presets import PRESETS
from relcore.study.results import Study
from relcore.study.runner import run_study

__all__ = ["PRESETS", "Observed", "Plan", "Study", "read_plan", "run_study", "write_plan"]
