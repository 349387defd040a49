import pytest

from relcore.analysis import Settings
from relcore.errors import FileError
from relcore.project import load_project, versions


def test_a_newer_version_is_named_and_not_called_damaged(unpacked):
    document, pack = unpacked
    newer = {"version": versions.FORMAT_VERSION + 1, "written_by": "7.2.0", "entries": "other"}
    with pytest.raises(FileError, match=r"work.relfit was saved by a newer RelFit \(7.2.0\)"):
        load_project(pack(document | newer))


def test_absent_fields_take_their_defaults(unpacked):
    document, pack = unpacked
    lives = {"type": "float64", "values": [1, 2]}
    document["datasets"][0] = {
        "name": "Bare",
        "data": dict.fromkeys(("start", "end", "count"), lives),
    }
    document["entries"][0]["analyses"][0]["result"]["settings"] = {"seed": 9}
    del document["studies"]
    project = load_project(pack(document))
    entry = project.entries[0]
    assert (entry.dataset.data.failures, entry.dataset.data.group) == (3, None)
    assert entry.analyses[0].result.settings == Settings(seed=9)
    assert (entry.dataset.skipped, project.studies) == ((), ())


def test_migrations_run_in_order_from_the_files_version(unpacked, monkeypatch):
    def step(mark):
        def migrate(body):
            body["studies"][0]["name"] += mark
            return body

        return migrate

    document, pack = unpacked
    monkeypatch.setattr(versions, "FORMAT_VERSION", 5)
    monkeypatch.setattr(versions, "MIGRATIONS", {4: step("d"), 2: step("b"), 1: step("a")})
    assert load_project(pack(document | {"version": 2})).studies[0].name == "Studybd"
