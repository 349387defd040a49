"""Edits of a data set. Each gives a new one, or raises `DataError` and changes nothing."""

from relcore.data.editing.arrangement import Arrangement
from relcore.data.editing.cells import split_pasted
from relcore.data.editing.fields import LABELS, OPTIONAL, field_values, fields_of

__all__ = ["LABELS", "OPTIONAL", "Arrangement", "field_values", "fields_of", "split_pasted"]
