"""`relfit study`: compare methods by simulation."""

import argparse
import sys
import time
from dataclasses import replace
from pathlib import Path

from relcore.cli.options import Commands, add_output_arguments, warn
from relcore.errors import FileError, SettingsError
from relcore.progress import SILENT, Progress
from relcore.report.json_output import json_text
from relcore.report.study import study_record, study_summary, study_tables, write_study
from relcore.report.study.names import study_extent, study_title
from relcore.report.text import paragraph, render_table
from relcore.study import PRESETS, Plan, Study, read_plan, run_study, write_plan

_MAIN_SHEETS = ("Ranking", "IMSE", "No estimate")


def add_command(commands: Commands) -> None:
    parser = commands.add_parser("study", description="Compare methods by simulation.")
    add = parser.add_argument
    add("plan", nargs="?", metavar="PLAN.toml", help="the plan of the study")
    add("--preset", choices=list(PRESETS), metavar="NAME", help=", ".join(PRESETS))
    add("--replications", type=int, metavar="N", help="samples in each cell")
    add("--seed", type=int, metavar="N", help="the same seed gives the same results")
    add("--workers", type=int, metavar="N", help="processes; by default one for each core")
    add("--details", action="store_true", help="print every table")
    add("--save-plan", metavar="OUT.toml", help="write the plan for editing, and do not run it")
    add_output_arguments(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    plan = _plan(args)
    if args.save_plan:
        if args.json or args.xlsx:
            raise SettingsError("--save-plan runs nothing, so it takes neither --json nor --xlsx.")
        write_plan(plan, args.save_plan)
        return 0
    if args.xlsx:
        _check_target(Path(args.xlsx), args.plan)
    meter = _Meter()
    try:
        progress = Progress(meter.show) if sys.stderr.isatty() else SILENT
        study = run_study(plan, args.workers, progress=progress, may_fork=True)
    finally:
        meter.clear()
    # Printed first, so that a workbook that cannot be written does not cost the results.
    print(json_text(study_record(study)) if args.json else _report(study, args.details))
    warn(study_summary(study).warnings)
    if args.xlsx:
        write_study(study, args.xlsx)
    return 0


def _plan(args: argparse.Namespace) -> Plan:
    if (args.plan is None) == (args.preset is None):
        raise SettingsError(f"Give either a plan file or --preset, one of {', '.join(PRESETS)}.")
    plan = PRESETS[args.preset] if args.preset else read_plan(args.plan)
    given = {"replications": args.replications, "seed": args.seed}
    return replace(plan, **{name: value for name, value in given.items() if value is not None})


def _check_target(workbook: Path, plan: str | None) -> None:
    if not workbook.absolute().parent.is_dir():
        raise FileError(f"Cannot write {workbook}: there is no folder {workbook.parent}.")
    if plan and workbook.exists() and workbook.samefile(plan):
        raise FileError("The workbook would replace the plan. Give --xlsx another name.")


def _report(study: Study, details: bool) -> str:
    heading = f"{study_title(study.plan)}. {study_extent(study.plan)}."
    words = "\n".join(map(paragraph, (heading, *study_summary(study).sentences)))
    sheets = study_tables(study)
    tables = [x for name in sheets if details or name in _MAIN_SHEETS for x in sheets[name]]
    more = [] if details else ["--details adds the mean, bias and MSE of each parameter and R(t)."]
    return "\n\n".join([words, *map(render_table, tables), *more])


class _Meter:
    """One line on the terminal that says how far the study is, and how long it has to go."""

    def __init__(self) -> None:
        self._first: tuple[float, float] | None = None  # once the workers have started
        self._shown = ""

    def show(self, fraction: float, step: str) -> None:
        text, now = f"{fraction:4.0%}  {step}", time.monotonic()
        if self._first is None:
            self._first = (now, fraction) if fraction else None
        elif now - self._first[0] > 0.5 and fraction > self._first[1]:
            left = (now - self._first[0]) * (1 - fraction) / (fraction - self._first[1])
            text += (
                f", about {left:.0f} s left" if left < 90 else f", about {left / 60:.0f} min left"
            )
        self._write(text)

    def clear(self) -> None:
        self._write("")

    def _write(self, text: str) -> None:
        if text != self._shown:
            print(text.ljust(len(self._shown)), end="\r", file=sys.stderr, flush=True)
            self._shown = text
