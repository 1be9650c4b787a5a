import pytest

from bench import shapes
from rome_core import Workspace

SIZES = {"wide": 60, "languages": 12, "tower": 100}


@pytest.mark.parametrize("shape", shapes.NAMES)
def test_the_benchmarks_programs_pass_the_kernel(tmp_path, shape):
    workspace = Workspace([tmp_path], verify=True)
    files = shapes.files(shape, 1 if shape == "noise" else SIZES.get(shape, 5))
    for name, text in files.items():
        workspace.open(tmp_path / name, text)
    codes = {each.code for name in files for each in workspace.diagnostics(tmp_path / name)}
    expected = {
        "holes": {"hole", "unused-binding"},
        "functors": {"hole"},
        "evaluator": {"hole"},
        "unbound": {"unbound-name"},
        "noise": {"too-large"},
    }
    assert codes == expected.get(shape, set())
