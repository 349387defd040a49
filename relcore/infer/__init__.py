"""Bounds, tests, curves that assume no model, and maintenance decisions."""
