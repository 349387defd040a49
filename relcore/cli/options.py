"""The values that flags take, and the flags and output that the commands share."""

import argparse
import math
import sys
from collections.abc import Iterable
from typing import TypeAlias

from relcore.errors import SettingsError
from relcore.report.formatting import printable

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def names(text: str) -> list[str]:
    found = [name for piece in text.split(",") if (name := piece.strip().lower())]
    if not found:
        raise argparse.ArgumentTypeError("give at least one name")
    return found


def number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise argparse.ArgumentTypeError(f"'{text}' is not a finite number")
    return value


def numbers(text: str) -> list[float]:
    return [number(piece) for piece in text.split(",")]


def assignments(text: str) -> list[tuple[str, str]]:
    pairs = [piece.partition("=") for piece in text.split(",")]
    if not all(name.strip() and value.strip() for name, _, value in pairs):
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, such as shape=2, not '{text}'")
    return [(name.strip().lower(), value) for name, _, value in pairs]


def by_name(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, value in pairs:
        if found.setdefault(name, value) != value:
            raise SettingsError(f"{name} is given twice, as {found[name]} and as {value}.")
    return found


def value_of(name: str, text: str) -> float:
    try:
        return number(text)
    except argparse.ArgumentTypeError as error:
        raise SettingsError(f"For {name}, {error}.") from error


def add_output_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print JSON and nothing else")
    add("--xlsx", metavar="OUT", help="also write an Excel workbook")


def warn(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"warning: {printable(note)}", file=sys.stderr)
