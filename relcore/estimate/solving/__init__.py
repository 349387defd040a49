"""The one solver, and how a criterion is put to it."""
