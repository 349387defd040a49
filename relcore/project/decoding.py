"""Rebuilds a project's records from JSON values, led and checked by the records' type hints."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import fields
from functools import cache, partial
from itertools import repeat
from types import NoneType, UnionType
from typing import Any, TypeAlias, Union, get_args, get_origin, get_type_hints

import numpy as np

from relcore.arrays import Array
from relcore.data.dataset import DataSet
from relcore.errors import RelFitError
from relcore.progress import Progress
from relcore.project.archive import Members
from relcore.project.checks import build, required_fields
from relcore.project.contents import Project
from relcore.project.faults import Damage, require
from relcore.project.versions import Document

Read: TypeAlias = Callable[["_Source", Any], Any]

_ARRAY_TYPES = {"float64": float, "int64": int, "int32": int, "bool": bool}
_NOT_FINITE = ("inf", "-inf", "nan")


class _Source:
    """What a value may refer to."""

    def __init__(self, members: Members, progress: Progress) -> None:
        self.members, self.progress = members, progress
        self.datasets: tuple[DataSet, ...] = ()


def decode(body: Document, members: Members, progress: Progress) -> Project:
    source = _Source(members, progress)
    read_datasets = partial(_list, partial(_record, DataSet))
    (source.datasets,) = _each(source, [(read_datasets, "datasets", body.get("datasets", []))])
    return _record(Project, source, {key: body[key] for key in body if key != "datasets"})


@cache
def _reader(hint: Any) -> Read:
    plain: dict[Any, Read] = {
        float: _number,
        int: _whole_number,
        str: partial(_instance, str, "text"),
        bool: partial(_instance, bool, "true or false"),
        Array: _array,
        DataSet: _dataset,
    }
    if hint in plain:
        return plain[hint]
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        options = [_reader(option) for option in arguments if option is not NoneType]
        return partial(_either, options, NoneType in arguments)
    if origin is tuple and arguments[-1] is ...:
        return partial(_list, _reader(arguments[0]))
    if origin is tuple:
        return partial(_row, [_reader(argument) for argument in arguments])
    if origin is dict and arguments[0] is str:
        return partial(_mapping, _reader(arguments[1]))
    _layout(hint)  # a type that the format cannot hold fails here, with or without such a value
    return partial(_record, hint)


@cache
def _layout(hint: Any) -> tuple[type, dict[str, Read], list[str]]:
    """A record's class, a reader for each field, and the fields that have no default."""
    kind = get_origin(hint) or hint
    given = dict(zip(getattr(kind, "__parameters__", ()), get_args(hint), strict=True))
    hints = get_type_hints(kind)
    readers = {f.name: _reader(given.get(hints[f.name], hints[f.name])) for f in fields(kind)}
    return kind, readers, required_fields(kind)


def _record(hint: Any, source: _Source, value: Any) -> Any:
    source.progress.check()
    kind, readers, required = _layout(hint)
    require(isinstance(value, dict), "a record was expected")
    if unknown := value.keys() - readers.keys():
        raise Damage(f"the field {min(unknown)[:40]!r} is unknown")
    if absent := [name for name in required if name not in value]:
        raise Damage(f"the field {absent[0]!r} is missing")
    items = _each(source, [(readers[name], name, item) for name, item in value.items()])
    try:
        return build(kind, dict(zip(value, items, strict=True)))
    except RelFitError as error:
        raise Damage(str(error).rstrip(".")) from error


def _each(source: _Source, steps: Iterable[tuple[Read, str | int, Any]]) -> tuple[Any, ...]:
    """Read values that each have a reader, and a place to name if they are wrong."""
    results = []
    for read, place, value in steps:
        try:
            results.append(read(source, value))
        except Damage as damage:
            damage.place.insert(0, place)
            raise
    return tuple(results)


def _list(read: Read, source: _Source, value: Any) -> tuple[Any, ...]:
    require(isinstance(value, list), "a list was expected")
    return _each(source, zip(repeat(read), range(len(value)), value))


def _row(readers: list[Read], source: _Source, value: Any) -> tuple[Any, ...]:
    size = len(readers)
    require(isinstance(value, list) and len(value) == size, f"a list of {size} was expected")
    return _each(source, zip(readers, range(size), value, strict=True))


def _mapping(read: Read, source: _Source, value: Any) -> dict[str, Any]:
    require(isinstance(value, dict), "values by name were expected")
    items = _each(source, zip(repeat(read), value, value.values()))
    return dict(zip(value, items, strict=True))


def _either(options: list[Read], optional: bool, source: _Source, value: Any) -> Any:
    if optional and value is None:
        return None
    for read in options[:-1]:
        with suppress(Damage):
            return read(source, value)
    return options[-1](source, value)


def _instance(kind: type, expected: str, source: _Source, value: Any) -> Any:
    if type(value) is not kind:
        raise Damage(f"{expected} was expected")
    return value


def _number(source: _Source, value: Any) -> float:
    if type(value) is float or (type(value) is int and abs(value) < 2**53):
        return value
    large = type(value) is int and abs(value) < 1e308
    require(large or value in _NOT_FINITE, "a number was expected")
    return float(value)


def _whole_number(source: _Source, value: Any) -> int:
    whole = type(value) is int or (type(value) is float and value.is_integer())
    require(whole and abs(value) < 1e308, "a whole number was expected")
    return int(value)


def _dataset(source: _Source, value: Any) -> DataSet:
    position = _whole_number(source, value)
    require(0 <= position < len(source.datasets), "there is no such data set")
    return source.datasets[position]


def _array(source: _Source, value: Any) -> Array:
    forms = ({"type", "values"}, {"type", "member"})
    require(isinstance(value, dict) and set(value) in forms, "an array was expected")
    name = _reader(str)(source, value["type"])
    require(name in _ARRAY_TYPES, "the array's type is unknown")
    if "values" in value:
        try:
            array = np.array(_list(_reader(_ARRAY_TYPES[name]), source, value["values"]), name)
        except OverflowError as error:
            raise Damage("a number is too large for its array") from error
    else:
        member = _reader(str)(source, value["member"])
        require(member in source.members, "the array's member is missing from the archive")
        content, stored = source.members[member], np.dtype(name).newbyteorder("<")
        require(len(content) % stored.itemsize == 0, "the array is cut short")
        require(name != "bool" or not bytes(content).strip(b"\0\1"), "a flag is neither 0 nor 1")
        array = np.frombuffer(content, stored).astype(name, copy=False)
    array.flags.writeable = False
    return array
