import pytest

from bench import shapes
from rome_core import Workspace


@pytest.mark.parametrize(
    ("shape", "size"), [("many", 5), ("wide", 60), ("languages", 12), ("tower", 100), ("fib", 5)]
)
def test_the_benchmarks_programs_pass_the_kernel(shape, size):
    workspace = Workspace(verify=True)
    workspace.open("untitled:1", shapes.SHAPES[shape](size))
    assert workspace.diagnostics("untitled:1") == []
