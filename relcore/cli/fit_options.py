"""A flag for each field of an analysis's settings."""

import argparse
from dataclasses import fields
from typing import Any

from relcore.analysis.settings import BOUNDS, READINGS, SIDES, Settings
from relcore.cli.options import assignments, by_name, names, number, numbers, value_of
from relcore.data.lifedata import VECTORS
from relcore.data.neutrosophic import Triangle
from relcore.errors import SettingsError

_BY_SIZE = "auto"


def add_settings_arguments(parser: argparse.ArgumentParser) -> None:
    """Each flag stores under its field's name, and None leaves the field's default."""
    words: dict[str, Any] = {"type": names, "action": "extend", "metavar": "A,B"}
    values: dict[str, Any] = {"type": numbers, "action": "extend"}

    add = parser.add_argument_group("what to fit").add_argument
    add("--model", dest="models", **words, help="default: every standard model that suits")
    add("--method", dest="methods", **words, help="default: mle; `relfit models` lists them")
    add(
        "--fix",
        type=assignments,
        action="extend",
        default=[],
        metavar="NAME=VALUE",
        help="hold a parameter, or one of the papers' (lambda, theta, alpha, beta)",
    )
    add("--prior-c", type=number, metavar="C", help="of the Bayes prior; default 1")
    add("--weibayes", dest="weibayes_shape", type=number, metavar="SHAPE", help="a known shape")
    for vector in VECTORS:
        add(f"--{vector}", type=numbers, metavar="a,b,c,w", help=f"write it as --{vector}=a,b,c,w")
    add("--vectors", choices=READINGS, help="weight the readings (default), or fit the degrees")

    add = parser.add_argument_group("figures").add_argument
    add("--at", dest="times", **values, metavar="T,T", help="reliability at these times")
    add("--life", dest="percents", **values, metavar="P,P", help="time by which P percent fail")
    add("--mission", type=number, metavar="T0", help="reliability over T0 more, at each age")
    add("--age", dest="ages", **values, metavar="T,T", help="ages for --mission; default: --at")
    add("--planned-cost", type=number, metavar="COST", help="of a planned replacement")
    add("--failure-cost", type=number, metavar="COST", help="of a failure")
    add("--period", type=number, metavar="T", help="failures and spares to expect within T")

    add = parser.add_argument_group("bounds and tests").add_argument
    add("--bounds", choices=BOUNDS, help="default auto: the best kind for the method and the data")
    add("--confidence", type=number, metavar="LEVEL", help="default 0.95")
    add("--sides", choices=SIDES, help="default two")
    add("--bootstrap", dest="bootstrap_samples", type=int, metavar="N", help="samples for bounds")
    add(
        "--gof",
        type=_samples,
        metavar="N",
        help=f"samples for p-values, 0 for statistics only; default {_BY_SIZE}: by the data's size",
    )
    add("--seed", type=int, metavar="N", help="default 1")


def settings_from(args: argparse.Namespace) -> Settings:
    given = {field.name: getattr(args, field.name, None) for field in fields(Settings)}
    chosen: dict[str, Any] = {
        name: tuple(dict.fromkeys(value)) if isinstance(value, list) else value
        for name, value in given.items()
        if value is not None
    }
    if args.ages and args.mission is None:
        raise SettingsError("--age needs --mission, the time that a unit of that age must last.")
    triangles = {v: _triangle(v, corners) for v in VECTORS if (corners := getattr(args, v))}
    fixed = {name: value_of(name, text) for name, text in by_name(args.fix).items()}
    return Settings(**chosen, fixed=fixed, triangles=triangles, gof_samples=args.gof)


def _samples(text: str) -> int | None:
    if text == _BY_SIZE:
        return None
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"give a whole number of 0 or more, or {_BY_SIZE}")
    return int(text)


def _triangle(vector: str, corners: list[float]) -> Triangle:
    if len(corners) not in (3, 4):
        raise SettingsError(f"--{vector} takes the corners and the height: --{vector}=a,b,c,w.")
    return Triangle(*corners)
