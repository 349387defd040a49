"""Confidence and credible bounds on any figure of a fit."""

from relcore.infer.bounds.figures import Figures
from relcore.infer.bounds.kinds import Limits, Request, find_limits

__all__ = ["Figures", "Limits", "Request", "find_limits"]
