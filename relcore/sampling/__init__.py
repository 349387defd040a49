"""Samples side by side, and the designs that draw them."""

from relcore.sampling.designs import Design, RankedDesign, SimpleDesign, batches, draw_data
from relcore.sampling.mimic import design_of
from relcore.sampling.sample import Sample

__all__ = [
    "Design",
    "RankedDesign",
    "Sample",
    "SimpleDesign",
    "batches",
    "design_of",
    "draw_data",
]
