"""`relfit explore`: the distribution explorer, on the command line."""

import argparse
from typing import Any

import numpy as np

from relcore.arrays import Array
from relcore.cli.options import (
    Commands,
    add_output_arguments,
    assignments,
    by_name,
    number,
    numbers,
    value_of,
)
from relcore.data.dataset import DataSet
from relcore.errors import SettingsError
from relcore.models import Distribution, find_model
from relcore.models.envelope import envelopes
from relcore.report.charts.shapes import distribution_charts, times_across
from relcore.report.formatting import as_typed
from relcore.report.json_output import json_text
from relcore.report.names import CURVES, distribution_title
from relcore.report.tables.curves import curves_table, envelopes_table
from relcore.report.tables.data import data_table
from relcore.report.tables.moments import moments_table
from relcore.report.text import paragraph, render_table
from relcore.report.ticks import even_ticks
from relcore.sampling import draw_data

_ORDERS = range(1, 5)


def add_command(commands: Commands) -> None:
    parser = commands.add_parser("explore", description="Show a distribution, or sample from it.")
    add = parser.add_argument
    add("model", metavar="MODEL", help="a name from `relfit models`")
    add(
        "values",
        metavar="NAME=VALUE",
        type=assignments,
        nargs="+",
        help="each parameter's value, or its range as NAME=LOW:HIGH",
    )
    add("--at", type=numbers, action="extend", metavar="T,T", help="the curves at these times")
    add("--mgf", type=number, metavar="S", help="the moment generating function at S")
    add("--sample", type=int, metavar="N", help="draw N lives")
    add("--stop-time", type=number, metavar="T", help="suspend the drawn units that outlive T")
    add("--seed", type=int, default=1, metavar="N", help="default 1")
    add_output_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    given = by_name(pair for pairs in args.values for pair in pairs)
    box = {name: _range(name, text) for name, text in given.items()}
    ranges = box if any(low != high for low, high in box.values()) else None
    middle = {name: low / 2 + high / 2 for name, (low, high) in box.items()}
    distribution = Distribution(find_model(args.model), middle)
    first, last = times_across([distribution], ranges, 2)
    times = np.array(args.at or [t for t in even_ticks(first, last, most=12) if t or first < 0])

    record = _record(distribution, times, args.mgf)
    sentences = [f"{distribution_title(distribution)}: {distribution.model.formula}"]
    sheets = {
        "Moments": [moments_table([distribution], args.mgf)],
        "Curves": [curves_table(distribution, times)],
    }
    if ranges:
        found = envelopes(distribution.model, ranges, times)
        record["ranges"] = ranges
        record["envelopes"] = {key: np.column_stack(pair) for key, pair in found.items()}
        sheets["Envelopes"] = [envelopes_table(found, times)]
        spans = [f"{k} {as_typed(a)} to {as_typed(b)}" for k, (a, b) in ranges.items() if a < b]
        sentences.append(f"Envelopes over {', '.join(spans)}; the rest is at the middle values.")
    if args.sample is not None:
        if args.seed < 0:
            raise SettingsError(f"The seed must be 0 or more, not {args.seed}.")
        drawn = draw_data(distribution, args.sample, args.seed, args.stop_time)
        record["sample"] = {"seed": args.seed, "time": drawn.start, "failed": drawn.failed}
        sheets["Sample"] = [data_table(DataSet("Sample", drawn))]
        sentences.append(f"The sample is simulated, with seed {args.seed}.")
    elif args.stop_time is not None:
        raise SettingsError("--stop-time needs --sample.")

    if args.xlsx:
        from relcore.report.workbook import write_tables

        charts = distribution_charts([distribution], ranges)
        write_tables(args.xlsx, distribution.model.title, sentences, sheets, charts)
    if args.json:
        print(json_text(record))
    else:
        tables = (render_table(table) for tables in sheets.values() for table in tables)
        print("\n".join(map(paragraph, sentences)), *tables, sep="\n\n")
    return 0


def _range(name: str, text: str) -> tuple[float, float]:
    low, colon, high = text.partition(":")
    return value_of(name, low), value_of(name, high if colon else low)


def _record(distribution: Distribution, times: Array, s: float | None) -> dict[str, Any]:
    return {
        "model": distribution.model.name,
        "params": distribution.params,
        "moments": distribution.moments(),
        "raw_moments": [distribution.raw_moment(order) for order in _ORDERS],
        "central_moments": [distribution.central_moment(order) for order in _ORDERS],
        "mgf": None if s is None else {"s": s, "value": distribution.mgf(s)},
        "times": times,
        "curves": {key: getattr(distribution, key)(times) for key in CURVES},
    }
