"""Which column plays which role, and how the table is laid out."""

from dataclasses import dataclass, field

from relcore.data.reading.cells import describe
from relcore.data.reading.cells.headers import EXACT, HINT, LIFE_ROLES, SERIAL
from relcore.data.reading.cells.spelling import folded
from relcore.data.reading.cells.status import State, meaning_of_one
from relcore.data.reading.options import Choice, OpenQuestion, ReadOptions
from relcore.data.reading.sources.sheet import column_letter
from relcore.data.reading.tables.layouts import could_count, spread_layout
from relcore.data.reading.tables.table import Column, Table
from relcore.errors import DataError

_LABELS = ("group", "mode", "machine", "cycle", "subpopulation")
_DATES = ("installed", "date")
_MOST_GROUPS = 12  # for a column that is not called `group`


@dataclass
class Roles:
    """Filled in step by step, so that the wizard can show how far the guess came."""

    columns: dict[str, Column] = field(default_factory=dict)
    layout: str = "rows"
    spread: tuple[Column, ...] = ()  # the columns of times in groups, a block or a ranks table


def assign_roles(table: Table, options: ReadOptions, roles: Roles) -> None:
    taken = roles.columns
    taken |= {role: _named(table, role, name) for role, name in options.columns.items() if name}
    claims: dict[str, list[Column]] = {}
    for column in table.columns:
        role = _claim(column, table)
        if role and role not in options.columns and column not in taken.values():
            claims.setdefault(role, []).append(column)
    if taken.keys() & LIFE_ROLES:  # the user has said where the times are
        _drop_rivals(claims, set(taken))
    times = claims.pop("time", [])
    for role, columns in claims.items():
        taken[role] = _strongest(role, columns)
    _settle_pairs(taken, times, options)
    free = [c for c in table.columns if c not in taken.values() and c.header.role != SERIAL]
    if options.layout in ("groups", "block", "ranks"):
        roles.layout = options.layout
        roles.spread = tuple(c for c in free if c.kind == "numbers" and not _numbers_rows(c, free))
        if not roles.spread:
            raise _no_times(table)
        return
    _claim_by_content(free, taken, options)
    free = [column for column in free if column not in taken.values()]
    _find_times(table, times, free, options, roles)
    if "time" in taken:
        _settle_beside_time(table, taken, options)


def _named(table: Table, role: str, name: str) -> Column:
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
    raise OpenQuestion(f"There is no column '{name}'.", _column_choices(role, list(table.columns)))


def _claim(column: Column, table: Table) -> str:
    """The role that the header asks for, if the cells bear it out."""
    header, kind = column.header, column.kind
    role = header.role
    if kind == "dates":
        if role in ("start", "entry", "installed"):
            return "installed"
        return "date" if role in ("time", "end", "date", "status", "failures") else ""
    if header.certainty == EXACT:
        return "status" if role in ("failures", "suspensions") and kind == "statuses" else role
    if role == "status" and kind == "numbers" and meaning_of_one(column.title):
        if not set(column.numbers) <= {0, 1}:
            return "failures" if meaning_of_one(column.title) == State.FAILED else "suspensions"
    elif role == "status" and kind == "nothing":
        is_dated = any(other.kind == "dates" for other in table.columns)
        return "date" if is_dated and meaning_of_one(column.title) == State.FAILED else ""
    if role == "status":
        many = len(set(column.sample)) > _MOST_GROUPS
        return "" if many or (kind == "text" and not _says_status(column)) else role
    if role == "group":
        return (
            "status" if kind == "statuses" and _has_both_states(column) else role * _repeats(column)
        )
    if role == "count":
        whole = all(number % 1 == 0 for number in column.numbers)
        return role if column.numbers and whole and not column.is_serial else ""
    if role in _LABELS or (kind == "nothing" and role in ("date", "end", "suspensions")):
        return role
    if role in _DATES:
        return role if kind == "numbers" and min(column.numbers) >= 20_000 else ""
    return role if role != SERIAL and column.numbers and kind in ("numbers", "binary") else ""


def _says_status(column: Column) -> bool:
    return not {"category", "condition", "result"} & set(column.header.words)


def _has_both_states(column: Column) -> bool:
    """Tells a `type` of F and S from a `line` C."""
    return "f" in {cell[0].lower() for cell in column.sample}


def _repeats(column: Column) -> bool:
    names = set(column.sample)
    return 1 < len(names) <= min(_MOST_GROUPS, len(column.sample) / 2)


def _drop_rivals(claims: dict[str, list[Column]], stated: set[str]) -> None:
    families = ({"time"}, {"start", "end"}, {"low", "high"}, {"failures", "suspensions"}, {*_DATES})
    for family in families:
        if not family & stated and not ("time" in stated and "failures" in family):
            for role in family:
                claims.pop(role, None)


def _strongest(role: str, columns: list[Column]) -> Column:
    certainty = max(column.header.certainty for column in columns)
    best = [column for column in columns if column.header.certainty == certainty]
    if len(best) > 1 and (certainty == EXACT or role not in _LABELS):
        raise OpenQuestion(f"Which column holds the {role}?", _column_choices(role, best))
    return best[0]


def _settle_pairs(taken: dict[str, Column], times: list[Column], options: ReadOptions) -> None:
    """Some names mean what they seem to only beside their partner."""
    if "suspensions" in taken and "failures" not in taken and len(times) == 1:
        suspended = taken["suspensions"].filled
        if times[0].header.certainty == HINT or not (suspended & times[0].filled).any():
            taken["failures"] = times.pop()
    for pair in (("start", "end"), ("low", "high")):
        for role in pair:
            guessed = role in taken and role not in options.columns
            lonely = not set(pair) <= taken.keys() or any(c.header.certainty > HINT for c in times)
            if guessed and taken[role].header.certainty < EXACT and lonely:
                if role == "end" and not times and "start" not in taken:
                    times.append(taken[role])
                del taken[role]
    if "start" in taken and "end" not in taken and len(times) == 1:
        taken["end"] = times.pop()


def _claim_by_content(free: list[Column], taken: dict[str, Column], options: ReadOptions) -> None:
    if "status" not in taken and "status" not in options.columns:
        coded = [column for column in free if column.kind == "statuses"]
        coded = coded or [c for c in free if c.kind == "binary" and len(set(c.sample)) > 1]
        if coded and not taken.keys() & {"start", "end", "suspensions"}:
            taken["status"] = coded[0]
    dated = [column for column in free if column.kind == "dates"]
    wanted = [role for role in _DATES if role not in taken and role not in options.columns]
    if dated and wanted and not any(c.header.role == "time" for c in free) and "time" not in taken:
        if len(dated) > len(wanted):
            raise OpenQuestion(
                "Which column holds the failure dates?", _column_choices("date", dated)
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
            if roles.layout != "rows":
                return
            roles.spread = ()
        certainty = max((column.header.certainty for column in candidates), default=0)
        times = [c for c in candidates if c.header.certainty == certainty or not times]
    if len(times) > 1:
        times = [column for column in times if not could_count(column)] or times
    if not times:
        raise _no_times(table)
    if len(times) > 1:
        raise _which_times(times, spreadable=options.layout is None and taken.keys() <= {"cycle"})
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
    if machine and "group" not in taken and "group" not in options.columns and _repeats(machine):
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


def _column_choices(role: str, columns: list[Column]) -> list[Choice]:
    return [Choice(f"Use '{c.name}'", "columns", {role: c.name}) for c in columns[:_MOST_GROUPS]]


def _which_times(columns: list[Column], spreadable: bool) -> OpenQuestion:
    choices = _column_choices("time", columns)
    first, second = columns[0].name, columns[1].name
    if not columns[0].title:
        interval = {"start": first, "end": second}
        choices.append(Choice(f"Failed between {first} and {second}", "columns", interval))
    if spreadable:
        choices += [
            Choice("Each column is a group", "layout", "groups"),
            Choice("All the numbers are one sample", "layout", "block"),
            Choice("Ranked sets: each row is a cycle, each column a rank", "layout", "ranks"),
        ]
    return OpenQuestion("Several columns hold numbers. Where are the times?", choices)


def _no_times(table: Table) -> DataError:
    if serials := [column for column in table.columns if column.kind in ("numbers", "binary")]:
        return OpenQuestion("No column seems to hold times.", _column_choices("time", serials))
    for column in table.columns:
        if column.filled.any():
            position = int(column.filled.argmax())
            return DataError(
                f"No column holds times: '{column.name}' has text where numbers should be. Row "
                f"{table.rows[position]} {describe(column.cells[position])}."
            )
    return DataError("No column holds times: the table is empty.")
