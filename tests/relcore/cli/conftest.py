import json
from dataclasses import dataclass

import pytest

from relcore.cli import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=lambda word: pytest.fail(f"JSON holds {word}"))


@pytest.fixture
def relfit(capsys, monkeypatch, examples_folder):
    """Run a command line among the example files. Further arguments are passed whole."""
    monkeypatch.chdir(examples_folder)

    def run(line, *more):
        status = main([*line.split(), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return run
