"""A distribution's curves, or their envelopes, at chosen times."""

from collections.abc import Mapping

from relcore.arrays import Array
from relcore.models import Distribution
from relcore.report.names import CURVES, distribution_title
from relcore.report.table import Table
from relcore.report.tables.columns import figures

_SHARES = ("cdf", "reliability")


def curves_table(distribution: Distribution, times: Array) -> Table:
    columns = [
        figures(symbol, getattr(distribution, key)(times), _kind(key))
        for key, (_, symbol) in CURVES.items()
    ]
    return Table("curves", distribution_title(distribution), (figures("t", times), *columns))


def envelopes_table(envelopes: Mapping[str, tuple[Array, Array]], times: Array) -> Table:
    columns = [
        figures(f"{symbol} {side}", values, _kind(key))
        for key, (_, symbol) in CURVES.items()
        for side, values in zip(("from", "to"), envelopes[key], strict=True)
    ]
    return Table("envelopes", "Envelopes over the ranges", (figures("t", times), *columns))


def _kind(key: str) -> str:
    return "probability" if key in _SHARES else "number"
