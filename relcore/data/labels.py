"""A column of names, held as small integers so that a million rows stay cheap."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from relcore.arrays import Array

BLANK = -1


@dataclass(frozen=True, eq=False)
class Labels:
    codes: Array  # index into `names`, or BLANK
    names: tuple[str, ...]  # in natural order: "2" before "10"

    @classmethod
    def of(cls, values: "Iterable[object] | Labels") -> "Labels":
        """Labels from any values; None, NaN and empty text are blank."""
        if isinstance(values, Labels):
            return values
        seen: dict[object, int] = {}
        first = np.fromiter((seen.setdefault(v, len(seen)) for v in values), dtype=np.int32)
        texts = [_text(value) for value in seen]
        names = tuple(sorted(set(texts) - {""}, key=_natural_order))
        position = {name: code for code, name in enumerate(names)}
        codes = np.array([position.get(text, BLANK) for text in texts], dtype=np.int32)[first]
        codes.flags.writeable = False
        return cls(codes, names)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: Array) -> "Labels":
        return Labels(self.codes[rows], self.names)

    def texts(self) -> Array:
        """Every row's name; a blank is empty text."""
        return np.array([*self.names, ""], dtype=object)[self.codes]

    def present(self) -> tuple[str, ...]:
        """The names that some row carries."""
        used = np.bincount(self.codes + 1, minlength=len(self.names) + 1)[1:]
        return tuple(name for name, rows in zip(self.names, used, strict=True) if rows)

    def equal(self, name: str) -> Array:
        return self.codes == self.names.index(name)


def _text(value: object) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).strip()


def _natural_order(name: str) -> tuple[list[str], str]:
    pieces = re.split(r"([0-9]+)", name.casefold())
    return [piece.zfill(30) if i % 2 else piece for i, piece in enumerate(pieces)], name
