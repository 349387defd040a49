"""The `relfit` command. A command's module is imported only when it is asked for."""

import argparse
import importlib
import io
import multiprocessing
import os
import sys
from collections.abc import Sequence

from relcore.errors import RelFitError
from relcore.version import VERSION

_COMMANDS = {
    "fit": "fit distributions to a file of failure times",
    "study": "compare methods by simulation",
    "explore": "show a distribution's moments and curves, or draw a sample from it",
    "models": "list the models, their parameters and the methods that apply",
}
_BAD_INPUT = 2
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    _tolerate_narrow_encodings()
    arguments = sys.argv[1:] if argv is None else list(argv)
    try:
        args = _parser(arguments[0] if arguments else "").parse_args(arguments)
        status: int = args.run(args)
        sys.stdout.flush()
    except SystemExit as stop:  # argparse has printed the help, or what is wrong
        return int(stop.code or 0)
    except RelFitError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("There is not enough memory for this.")
    except KeyboardInterrupt:
        print("relfit: stopped.", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has left; Python's last flush would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    return status


def _parser(wanted: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="relfit", description="Life data analysis. `relfit COMMAND --help` tells more."
    )
    parser.add_argument("--version", action="version", version=f"RelFit {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, purpose in _COMMANDS.items():
        if name == wanted:
            importlib.import_module(f"relcore.cli.{name}").add_command(commands)
        else:
            commands.add_parser(name, help=purpose)
    return parser


def _fail(message: str) -> int:
    from relcore.report.formatting import printable

    print(f"relfit: {printable(message)}", file=sys.stderr)
    return _BAD_INPUT


def _tolerate_narrow_encodings() -> None:
    """A console without χ or Arabic shows a question mark; it must not end the run."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
