"""A mixture of two exponential distributions."""

from relcore.models.families.exponential import Exponential
from relcore.models.mixture import Mixture


class MixedExponential(Mixture):
    name, title = "mixed-exponential", "Mixed exponential"
    suits = "Two kinds of unit, each failing at random but at its own rate."
    formula = "R = p exp(−t/mean1) + (1 − p) exp(−t/mean2)"
    base = Exponential()
