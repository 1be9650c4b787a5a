import pytest


@pytest.fixture(autouse=True)
def faults_raise(monkeypatch):
    monkeypatch.setenv("ROME_TRACEBACK", "1")
