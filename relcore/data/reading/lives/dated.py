"""Lives that come from dates: installed and failed, or a log of repairs."""

from dataclasses import dataclass

import numpy as np

from relcore.arrays import Array
from relcore.data.dataset import MachineHistory
from relcore.data.labels import BLANK, Labels
from relcore.data.reading.cells.dates import date_text, find_date_order, parse_date
from relcore.data.reading.cells.spelling import folded, plain
from relcore.data.reading.cells.status import State, word_state
from relcore.data.reading.cells.units import SECONDS, known_unit
from relcore.data.reading.lives.draft import Draft
from relcore.data.reading.lives.measured import Lives
from relcore.data.reading.lives.states import read_states
from relcore.data.reading.options import LAST_DATE, Choice, OpenQuestion
from relcore.errors import DataError, SettingsError

_ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}


@dataclass(eq=False)
class _Dates:
    """In seconds; NaN where a cell is blank."""

    installed: Array
    failed: Array
    order: str | None
    unit: str

    def lives(self, seconds: Array) -> Array:
        return seconds / SECONDS[known_unit(self.unit)]


def dated_lives(draft: Draft) -> Lives:
    """Each row is a unit, installed on one date and failed, removed or still running."""
    dates = _read_dates(draft)
    if "installed" in draft.columns:
        draft.skip_unreadable("installed", np.isnan(dates.installed), "dates")
    elif (since := _stated_date(draft.options.since, "since", dates)) is not None:
        dates.installed[:] = since
    else:
        raise OpenQuestion(
            "The units have failure dates but no dates of installation.",
            [Choice("All were installed on", "since", asks_for="DATE")],
        )
    failed = ~np.isnan(dates.failed)
    if (states := read_states(draft)) is not None:
        draft.refuse(~failed & (states != State.SUSPENDED), "the status is failed, but has no date")
        failed &= states != State.SUSPENDED
    last = dates.failed
    if draft.options.until is not None or np.isnan(last[draft.kept]).any():
        until = _until(draft, dates)
        draft.skip(dates.installed > until, lambda _: "was installed after the end of observation")
        draft.note_rows(
            last > until, "dated after the end of observation, so suspended at that end"
        )
        failed &= last <= until
        last = np.fmin(last, until)
    times = dates.lives(last - dates.installed)
    return Lives(times, np.where(failed, times, np.inf), dates.unit)


def logged_lives(draft: Draft) -> Lives:
    """Each row is a failure of a repaired machine. Adds a row for each last, open stretch."""
    dates = _read_dates(draft)
    machines = Labels(np.zeros(len(draft.rows), dtype=np.int32), ("machine",))
    if "machine" in draft.columns:
        machines = draft.labels("machine")
        draft.skip_unreadable("machine", machines.codes == BLANK, "names")
    if (since := _stated_date(draft.options.since, "since", dates)) is not None:
        dates.installed = np.fmax(dates.installed, since)
    draft.skip(np.isnan(dates.failed) & np.isnan(dates.installed), lambda _: "has no date")
    if (states := read_states(draft)) is not None:
        dated = ~np.isnan(dates.failed)
        draft.skip((states == State.SUSPENDED) & dated, lambda _: "is an event but no failure")
    until = _until(draft, dates, default=LAST_DATE)
    if draft.options.until is None:
        draft.notes.append(
            f"The end of observation is not stated, so the log's last date, {date_text(until)}, "
            "was taken. If the machines were watched for longer, state the end (--until)."
        )

    origin = np.full(len(machines.names), np.nan)
    np.fmin.at(origin, machines.codes[draft.kept], dates.installed[draft.kept])
    speaker = np.full(len(machines.names), -1)  # the row that stands for each open stretch
    speaker[machines.codes[draft.kept]] = np.flatnonzero(draft.kept)
    draft.skip(dates.failed > until, lambda _: "is after the end of observation")
    draft.skip(
        dates.failed < origin[machines.codes], lambda _: "is before the start of observation"
    )
    events = np.flatnonzero(draft.kept & ~np.isnan(dates.failed))
    for key in (dates.failed, machines.codes):
        events = events[np.argsort(key[events], kind="stable")]
    bounds = np.searchsorted(machines.codes[events], np.arange(len(machines.names) + 1))

    sources, gaps, failed, histories = [], [], [], []
    opening = np.zeros(len(draft.rows), dtype=bool)
    for code, name in enumerate(machines.names):
        draft.progress.check()
        own, start = events[bounds[code] : bounds[code + 1]], origin[code]
        last_row = own[-1] if len(own) else speaker[code]
        if np.isnan(start) and len(own):
            opening[own[0]], start, own = True, dates.failed[own[0]], own[1:]
        if not start <= until:
            continue
        ages = np.append(dates.failed[own], until) - start
        steps = dates.lives(np.diff(ages, prepend=0))
        stretches = len(own) + (steps[-1] > 0)
        sources.append(np.append(own, last_row)[:stretches])
        gaps.append(steps[:stretches])
        failed.append(np.arange(stretches) < len(own))
        counted = (steps[:-1] > 0) | (draft.options.failed_before is not None)
        failures = dates.lives(ages[:-1][counted & (ages[:-1] > 0)])
        if ages[-1] > 0:
            histories.append(MachineHistory(name, failures, float(dates.lives(ages[-1]))))
    if not histories:
        raise DataError("The log gives no time between failures before the end of observation.")
    draft.note_rows(
        opening,
        "a machine's first failure starts its clock and gives no life, since the start of "
        "observation is not stated",
    )
    draft.rearrange(np.concatenate(sources))
    times = np.concatenate(gaps)
    ends = np.where(np.concatenate(failed), times, np.inf)
    return Lives(times, ends, dates.unit, histories=tuple(histories))


def _read_dates(draft: Draft) -> _Dates:
    unit = draft.options.unit or "days"
    if known_unit(unit) not in SECONDS:
        raise SettingsError(f"Lives from dates cannot be in '{unit}'. Use hours or days.")
    distinct = {r: draft.distinct(r) for r in ("installed", "date") if r in draft.columns}
    order = draft.options.date_order or find_date_order(
        cell for _, cells in distinct.values() for cell in draft.checking(cells)
    )
    if order is not None:
        draft.reading.append(f"Dates: {_ORDERS[order]}")
    seconds = {role: np.full(len(draft.rows), np.nan) for role in ("installed", "date")}
    for role, (index, cells) in distinct.items():
        parsed = np.fromiter((parse_date(cell, order) for cell in draft.checking(cells)), float)
        unreadable = np.isnan(parsed)
        unreadable[unreadable] = [not _is_open(cells[code]) for code in np.flatnonzero(unreadable)]
        seconds[role] = parsed[index]
        draft.skip_unreadable(role, unreadable[index], "dates")
        if draft.columns[role].kind == "numbers":
            position = int(np.argmax(~np.isnan(seconds[role])))
            cell, day = draft.columns[role].cells[position], seconds[role][position]
            if not np.isnan(day):
                draft.notes.append(f"Numbers were read as dates: {cell} is {date_text(day)}.")
    if "time" in draft.columns:  # the time of day, in a column of its own
        hours = draft.numbers("time").values
        draft.skip_unreadable("time", ~((hours >= 0) & (hours <= 24)), "times of day")
        seconds["date"] += np.round(hours * 3600, 3)
    return _Dates(seconds["installed"], seconds["date"], order, unit)


def _is_open(cell: str) -> bool:
    return plain(cell) in ("", "*", "-") or word_state(cell) == State.SUSPENDED


def _stated_date(text: str | None, option: str, dates: _Dates) -> float | None:
    if text is None:
        return None
    text = str(text).strip()
    seconds = parse_date(text, dates.order)
    if seconds is None:
        which = "end" if option == "until" else "start"
        raise OpenQuestion(
            f"The {which} of observation '{text}' is no date, or its day and month could be "
            "swapped. Write it as 2024-12-31.",
            [Choice(f"The {which} was on", option, asks_for="DATE")],
        )
    return seconds


def _until(draft: Draft, dates: _Dates, default: str | None = None) -> float:
    known = np.fmax(dates.failed, dates.installed)[draft.kept]
    if not len(known):
        raise DataError("No row has a date that can be used.")
    latest = float(known.max())
    stated = default if draft.options.until is None else draft.options.until
    until = latest if folded(str(stated)) == LAST_DATE else _stated_date(stated, "until", dates)
    if until is None:
        raise OpenQuestion(
            "When did observation end? Units that were still running are suspended then.",
            [
                Choice("It ended on", "until", asks_for="DATE"),
                Choice(f"At the last date in the file, {date_text(latest)}", "until", LAST_DATE),
            ],
        )
    draft.reading.append(f"End of observation: {date_text(until)}")
    return until
