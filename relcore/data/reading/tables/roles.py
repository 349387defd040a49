"""Which column plays which role, and how the table is laid out."""

from dataclasses import dataclass, field

from relcore.data.reading.cells.headers import EXACT, HINT, LIFE_ROLES, SERIAL
from relcore.data.reading.cells.spelling import folded
from relcore.data.reading.options import Choice, OpenQuestion, ReadOptions
from relcore.data.reading.sources.sheet import column_letter
from relcore.data.reading.tables.claims import (
    DATE_ROLES,
    claimed_role,
    drop_rivals,
    reads_as_status,
    repeats,
    settle_pairs,
    strongest,
)
from relcore.data.reading.tables.layouts import could_count, spread_layout
from relcore.data.reading.tables.questions import ask_for_times, column_choices, no_times_error
from relcore.data.reading.tables.table import Column, Table
from relcore.errors import DataError


@dataclass
class Roles:
    """Filled in step by step, so that the wizard can show how far the guess came."""

    columns: dict[str, Column] = field(default_factory=dict)
    layout: str = "rows"
    spread: tuple[Column, ...] = ()  # the columns of times in groups, a block or a ranks table


def assign_roles(table: Table, options: ReadOptions, roles: Roles) -> None:
    taken = roles.columns
    taken |= {
        role: _named_column(table, role, name) for role, name in options.columns.items() if name
    }
    claims: dict[str, list[Column]] = {}
    for column in table.columns:
        role = claimed_role(column, table)
        if role and role not in options.columns and column not in taken.values():
            claims.setdefault(role, []).append(column)
    if taken.keys() & LIFE_ROLES:  # the user has said where the times are
        drop_rivals(claims, set(taken))
    times = claims.pop("time", [])
    for role, columns in claims.items():
        taken[role] = strongest(role, columns)
    settle_pairs(taken, times, options)
    free = [c for c in table.columns if c not in taken.values() and c.header.role != SERIAL]
    if options.layout in ("groups", "block", "ranks"):
        roles.layout = options.layout
        roles.spread = tuple(c for c in free if c.kind == "numbers" and not _numbers_rows(c, free))
        if not roles.spread:
            raise DataError(f"For the layout '{roles.layout}', no column of times is left.")
        _release(taken, *LIFE_ROLES)
        return
    _claim_by_content(free, taken, options)
    free = [column for column in free if column not in taken.values()]
    _find_times(table, times, free, options, roles)
    if roles.layout == "log":
        _release(taken, "failures", "suspensions", "start", "end", "low", "high", "count", "entry")
    elif "time" in taken:
        _settle_beside_time(table, taken, options)
        _release(taken, *DATE_ROLES, "machine", "start", "end", "low", "high")
    elif taken.keys() & {"start", "end", "low", "high"}:
        _release(taken, *DATE_ROLES, "machine", "failures", "suspensions")
    elif "date" in taken:
        _release(taken, "failures", "suspensions", "entry")


def _release(taken: dict[str, Column], *roles: str) -> None:
    """Roles that mean nothing in this layout, so that their columns are reported as not used."""
    for role in roles:
        taken.pop(role, None)


def _named_column(table: Table, role: str, name: str) -> Column:
    wanted = folded(name)
    for matches in (
        lambda column: column.name == name,
        lambda column: folded(column.name) == wanted,
        lambda column: " ".join(column.header.words) == wanted,
        lambda column: column_letter(column.position).lower() == wanted.removeprefix("column "),
        lambda column: str(column.position + 1) == wanted,
    ):
        if found := [column for column in table.columns if matches(column)]:
            return found[0]
    raise OpenQuestion(f"There is no column '{name}'.", column_choices(role, list(table.columns)))


def _claim_by_content(free: list[Column], taken: dict[str, Column], options: ReadOptions) -> None:
    if "status" not in taken and "status" not in options.columns:
        coded = sorted(filter(reads_as_status, free), key=lambda c: c.kind != "statuses")
        coded = coded or [c for c in free if c.kind == "binary" and len(set(c.sample)) > 1]
        if coded and not taken.keys() & {"start", "end", "suspensions"}:
            taken["status"] = coded[0]
    dated = [column for column in free if column.kind == "dates"]
    wanted = [role for role in DATE_ROLES if role not in taken and role not in options.columns]
    if dated and wanted and not any(c.header.role == "time" for c in free) and "time" not in taken:
        if len(dated) > len(wanted):
            raise OpenQuestion(
                "Which column holds the failure dates?", column_choices("date", dated)
            )
        if "date" in wanted or len(wanted) == 1:
            taken.update(zip(reversed(wanted), reversed(dated), strict=False))


def _find_times(
    table: Table, times: list[Column], free: list[Column], options: ReadOptions, roles: Roles
) -> None:
    taken = roles.columns
    times = [column for column in times if column in free]
    if options.layout == "log" and "date" not in taken:
        raise DataError("An event log needs a column of dates. Name it with --column date=HEADER.")
    paired = taken.keys() & {"start", "end", "low", "high"}
    if "time" in taken or (paired and not any(c.header.certainty == EXACT for c in times)):
        return
    numeric = [c for c in free if c.kind == "numbers" and not _numbers_rows(c, free)]
    if "time" in options.columns:
        times = numeric = []
    if "date" in taken and _is_dated(times, numeric, options, roles):
        return
    if not times and taken.keys() & {"failures", "suspensions"}:
        return
    if len(times) > 1 or not times:
        candidates = times or numeric
        if options.layout is None and len(candidates) > 1 and taken.keys() <= {"cycle"}:
            roles.spread = tuple(numeric)
            roles.layout = spread_layout(numeric, "cycle" in taken)
            if (
                roles.layout == "block"
                and len(table.rows) > 1
                and any(c.kind == "text" for c in free)
            ):
                roles.layout = "rows"  # names beside the numbers: the rows may be different things
            if roles.layout != "rows":
                return
            roles.spread = ()
        certainty = max((column.header.certainty for column in candidates), default=0)
        times = [c for c in candidates if c.header.certainty == certainty or not times]
    if len(times) > 1:
        times = [column for column in times if not could_count(column)] or times
    if not times:
        raise no_times_error(table)
    if len(times) > 1:
        raise ask_for_times(times, spreadable=options.layout is None and taken.keys() <= {"cycle"})
    taken["time"] = times[0]


def _is_dated(
    times: list[Column], numeric: list[Column], options: ReadOptions, roles: Roles
) -> bool:
    """Whether the lives come from the dates, and if so whether the table is an event log."""
    taken = roles.columns
    clocks = [column for column in times if all(":" in cell for cell in column.sample)]
    if options.layout == "log":
        roles.layout = "log"
        if clocks:
            taken["time"] = clocks[0]
        return True
    if times and "installed" in taken:
        return False
    if times or (numeric and not taken.keys() & {"machine", "installed"}):
        named = any(column.header.certainty > HINT for column in times)
        if options.layout == "rows" or (named and not clocks):
            return False
        raise OpenQuestion(
            f"Are the lives in '{(times or numeric)[0].name}', or is this a log of failure dates?",
            [
                Choice("The column holds the lives", "layout", "rows"),
                Choice("An event log: lives are the times between dates", "layout", "log"),
            ],
        )
    if options.layout is None and ("installed" not in taken or _installed_once(taken)):
        roles.layout = "log"
    return True


def _installed_once(taken: dict[str, Column]) -> bool:
    """Machines recur, each with one date of installation: they were repaired, not replaced."""
    if "machine" not in taken:
        return False
    names, dates = (taken[role].cells[:20_000].tolist() for role in ("machine", "installed"))
    return len(set(zip(names, dates, strict=True))) == len(set(names)) < len(names)


def _settle_beside_time(table: Table, taken: dict[str, Column], options: ReadOptions) -> None:
    for role in ("start", "end", "low", "high"):
        if role in taken and role not in options.columns and "time" not in options.columns:
            raise OpenQuestion(
                f"Both '{taken['time'].name}' and '{taken[role].name}' could hold the lives.",
                [
                    Choice(f"Use '{taken[r].name}'", "columns", {r: taken[r].name})
                    for r in ("time", role)
                ],
            )
    machine = taken.get("machine")
    if machine and "group" not in taken and "group" not in options.columns and repeats(machine):
        taken["group"] = machine
    if not table.header_row and "count" not in taken and "count" not in options.columns:
        for column in table.columns:
            if column not in taken.values() and could_count(column):
                raise OpenQuestion(
                    f"Does {column.name} give the number of units in each row?",
                    [
                        Choice("Yes, it is a count", "columns", {"count": column.name}),
                        Choice("No, each row is one unit", "columns", {"count": ""}),
                    ],
                )


def _numbers_rows(column: Column, among: list[Column]) -> bool:
    others = any(other is not column and other.kind in ("numbers", "dates") for other in among)
    return others and column.is_serial and column.header.role != "time"
