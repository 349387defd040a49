"""What a project holds."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from relcore.analysis.results import Analysis
from relcore.data.dataset import DataSet
from relcore.study import Study

Result = TypeVar("Result")


@dataclass(frozen=True)
class Named(Generic[Result]):
    name: str
    result: Result


@dataclass(frozen=True)
class Entry:
    """A data set as it is now. A stale analysis holds the older data set that it was made from."""

    dataset: DataSet
    analyses: tuple[Named[Analysis], ...] = ()


@dataclass(frozen=True)
class Project:
    entries: tuple[Entry, ...] = ()
    studies: tuple[Named[Study], ...] = ()
