import itertools
from textwrap import dedent

import pytest

pytest.register_assert_rewrite("tests.ide.marks")


@pytest.fixture
def marked(tmp_path):
    """Makes a workspace of a marked text, in a new folder each time. See `marks.py`."""
    from tests.ide.marks import Marked

    numbers = itertools.count()
    return lambda source: Marked(tmp_path / str(next(numbers)), source)


@pytest.fixture
def ro(marked):
    """The same for `Main.ro`, below a line that imports the usual modules."""
    return lambda source: marked(
        "-- file: Main.ro\nimport Ro.Base, Data.Nat\n" + dedent(source).lstrip("\n")
    )
