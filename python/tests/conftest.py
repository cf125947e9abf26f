"""The tests run against the installed wheel. In a checkout, set PYTHONPATH to python/src and SDOF_ENGINE to a built sdof."""
import pytest
from support import REPOSITORY

import sdofsuite


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def records():
    return sdofsuite.read_records(REPOSITORY / "examples/records")
