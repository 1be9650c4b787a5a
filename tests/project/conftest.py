import pytest

from rome_core.infer import declarations
from tests.project.project import Project


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path.resolve())


@pytest.fixture
def checked(monkeypatch):
    """Takes the declarations put through inference since it was last called, but the library's."""
    seen = []

    def watch(function, spelling):
        original = getattr(declarations, function)

        def watched(node, *arguments, **keywords):
            seen.append((arguments[-1].module, spelling.format(node.name.text)))
            return original(node, *arguments, **keywords)

        monkeypatch.setattr(declarations, function, watched)

    # The search for a repair puts edited copies of a faulty declaration through inference too.
    monkeypatch.setattr("rome_core.diagnostics.repairs._MOST_TRIALS", 0)
    watch("check_synonym", "type {}")
    watch("check_signature", "{} :")
    watch("check_definition", "{} =")

    def take(module=None):
        names = [
            name
            for file, name in seen
            if (file.endswith(module) if module else "rome_core" not in file)
        ]
        seen.clear()
        return sorted(names)

    return take
