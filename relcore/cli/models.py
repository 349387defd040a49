"""`relfit models`: what can be fitted, and how."""

import argparse
import json

from relcore.cli.options import Commands
from relcore.estimate import METHODS, obstacle
from relcore.models import GENERATORS, MODELS, STANDARD_MODELS, Model
from relcore.report.table import Column, Table
from relcore.report.text import render_table


def add_command(commands: Commands) -> None:
    parser = commands.add_parser("models", description="List the models and the methods.")
    parser.add_argument("--json", action="store_true", help="print JSON and nothing else")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    print(_as_json() if args.json else "\n\n".join(map(render_table, _tables())))
    return 0


def _methods_for(model: Model) -> list[str]:
    return [name for name in METHODS if not obstacle(name, model)]


def _as_json() -> str:
    models = [
        {
            "name": model.name,
            "title": model.title,
            "formula": model.formula,
            "standard": model.name in STANDARD_MODELS,
            "parameters": model.names,
            "fixable": model.fixable,
            "methods": _methods_for(model),
        }
        for model in MODELS.values()
    ]
    methods = {name: method.title for name, method in METHODS.items()}
    return json.dumps({"models": models, "generators": GENERATORS, "methods": methods}, indent=2)


def _tables() -> list[Table]:
    def table(title: str, columns: dict[str, list[str]], note: str) -> Table:
        made = tuple(Column(header, values, "text") for header, values in columns.items())
        return Table(title.lower(), title, made, (note,))

    models = {
        "Model": list(MODELS),
        "Parameters": [", ".join(model.names) for model in MODELS.values()],
        "Methods": [" ".join(_methods_for(model)) for model in MODELS.values()],
    }
    extras = [name for name in MODELS if name not in STANDARD_MODELS]
    return [
        table("Models", models, f"Fitted only when named with --model: {', '.join(extras)}."),
        table(
            "Generators",
            {"Generator": list(GENERATORS), "Makes": list(GENERATORS.values())},
            "Write a generated model as tx:T:X, topp-leone:BASE or transmuted:BASE.",
        ),
        table(
            "Methods",
            {"Method": list(METHODS), "Name": [method.title for method in METHODS.values()]},
            "Some methods also need a certain kind of data, and say so when it is missing.",
        ),
    ]
