import json
from pathlib import Path

import pytest

import relcore

REFERENCE = Path(__file__).resolve().parent.parent / "reference"


@pytest.fixture(scope="session")
def classical():
    return json.loads((REFERENCE / "classical.json").read_text())


@pytest.fixture(scope="session")
def papers():
    return json.loads((REFERENCE / "papers.json").read_text())


@pytest.fixture(scope="session")
def load(examples_folder):
    """Reads one of the data sets that have reference results."""
    return lambda name: relcore.read(
        REFERENCE / name if (REFERENCE / name).exists() else examples_folder / name
    )


@pytest.fixture(
    scope="session",
    params=[
        "ball-bearings.csv",
        "generator-fans.csv",
        "automotive-parts.csv",
        "motor-insulation.csv",
        "motor-insulation.csv/170C",
        "motor-insulation.csv/190C",
        "motor-insulation.csv/220C",
        "integrated-circuits.csv",
        "part-cracks.csv",
        "late-entry.csv",
    ],
)
def classical_case(request, classical, load):
    """A data set or one group of it, its reference results, and their relative tolerance."""
    name, _, group = request.param.partition("/")
    data, expected = load(name), classical[name]
    if group:
        data, expected = data.take(data.group.equal(group)), expected["groups"][group]
    return data, expected, 1e-3 if name == "integrated-circuits.csv" else 1e-4
