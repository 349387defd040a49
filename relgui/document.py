"""What the user has open: data sets, their analyses, and studies. It knows nothing of Qt."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from relcore.analysis import Analysis, Settings
    from relcore.data.dataset import DataSet
    from relcore.project import Project
    from relcore.study import Plan, Study


@dataclass(eq=False)
class DataItem:
    name: str  # kept beside the data set, so that renaming is no edit and makes nothing stale
    dataset: DataSet
    analyses: list[AnalysisItem] = field(default_factory=list)


@dataclass(eq=False)
class AnalysisItem:
    name: str
    data: DataItem = field(repr=False)
    settings: Settings  # as last asked for
    result: Analysis | None = None
    problem: str = ""  # why there is no result

    @property
    def stale(self) -> bool:
        return self.result is not None and self.result.dataset is not self.data.dataset


@dataclass(eq=False)
class StudyItem:
    name: str
    plan: Plan  # as last asked for
    result: Study | None = None
    problem: str = ""


Item = DataItem | AnalysisItem | StudyItem


class Document:
    """Every change goes through `update`, `remove` or an `add`, which tell the listeners."""

    def __init__(self) -> None:
        self.data: list[DataItem] = []
        self.studies: list[StudyItem] = []
        self.path: Path | None = None
        self.revision = 0  # counts the changes that a project file would hold
        self.opening = 0  # counts the times that everything was replaced
        self._saved_revision = 0
        self._listeners: list[Callable[[], object]] = []

    def __iter__(self) -> Iterator[Item]:
        for data in self.data:
            yield data
            yield from data.analyses
        yield from self.studies

    @property
    def modified(self) -> bool:
        return self.revision != self._saved_revision and bool(self.path or self.worth_saving)

    @property
    def worth_saving(self) -> bool:
        return bool(self.data) or any(study.result is not None for study in self.studies)

    def listen(self, listener: Callable[[], object]) -> None:
        self._listeners.append(listener)

    def add_data(self, dataset: DataSet) -> DataItem:
        item = DataItem(_unused(dataset.name, self.data), dataset)
        self.data.append(item)
        self._changed()
        return item

    def add_analysis(self, data: DataItem, name: str, settings: Settings) -> AnalysisItem:
        item = AnalysisItem(_unused(name, data.analyses), data, settings)
        data.analyses.append(item)
        self._changed(unsaved=False)  # a project holds it once it has a result
        return item

    def add_study(self, name: str, plan: Plan) -> StudyItem:
        item = StudyItem(_unused(name, self.studies), plan)
        self.studies.append(item)
        self._changed(unsaved=False)
        return item

    def update(self, item: Item, unsaved: bool = True, **changes: object) -> None:
        """Set an item's fields. `unsaved` is false for a change that costs the user nothing."""
        for name, value in changes.items():
            setattr(item, name, value)
        self._changed(unsaved)

    def remove(self, item: Item) -> None:
        if isinstance(item, DataItem):
            self.data.remove(item)
        elif isinstance(item, AnalysisItem):
            item.data.analyses.remove(item)
        else:
            self.studies.remove(item)
        self._changed(unsaved=isinstance(item, DataItem) or item.result is not None)

    def mark_saved(self, path: Path, revision: int) -> None:
        """`revision` is the one that was written: the user may have gone on working since."""
        self.path, self._saved_revision = path, revision
        self._changed(unsaved=False)

    def load(self, project: Project | None, path: Path | None, unsaved: bool = False) -> None:
        """Replace everything with a project's contents, or with nothing."""
        self.data, self.studies, self.path = [], [], path
        if project is not None:
            for entry in project.entries:
                data = DataItem(entry.dataset.name, entry.dataset)
                data.analyses = [
                    AnalysisItem(named.name, data, named.result.settings, named.result)
                    for named in entry.analyses
                ]
                self.data.append(data)
            self.studies = [StudyItem(s.name, s.result.plan, s.result) for s in project.studies]
        self.opening += 1
        self.revision += 1
        self._saved_revision = self.revision
        self._changed(unsaved)

    def as_project(self) -> Project:
        """An immutable copy, which a worker may write while the user goes on."""
        from relcore.project import Entry, Named, Project

        entries = []
        for data in self.data:
            results = {item: item.result for item in data.analyses if item.result is not None}
            versions = {data.dataset, *(result.dataset for result in results.values())}
            named = {dataset: renamed(dataset, data.name) for dataset in versions}
            analyses = tuple(
                Named(item.name, replace(result, dataset=named[result.dataset]))
                for item, result in results.items()
            )
            entries.append(Entry(named[data.dataset], analyses))
        studies = (Named(s.name, s.result) for s in self.studies if s.result is not None)
        return Project(tuple(entries), tuple(studies))

    def _changed(self, unsaved: bool = True) -> None:
        self.revision += unsaved
        for listener in self._listeners:
            listener()


def renamed(dataset: DataSet, name: str) -> DataSet:
    return dataset if dataset.name == name else replace(dataset, name=name)


def _unused(name: str, others: Iterable[Item]) -> str:
    taken = {item.name for item in others}
    names = (name if number == 1 else f"{name} {number}" for number in count(1))
    return next(candidate for candidate in names if candidate not in taken)
