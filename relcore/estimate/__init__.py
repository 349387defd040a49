"""Estimators, each of which fits many samples at once."""

from relcore.estimate.catalogue import METHODS, find_method, obstacle
from relcore.estimate.methods.shrinkage import shrinkage_weights
from relcore.estimate.problem import Estimates, Problem
from relcore.estimate.run import estimate, reliabilities
from relcore.estimate.single import Fit, fit

__all__ = [
    "METHODS",
    "Estimates",
    "Fit",
    "Problem",
    "estimate",
    "find_method",
    "fit",
    "obstacle",
    "reliabilities",
    "shrinkage_weights",
]
