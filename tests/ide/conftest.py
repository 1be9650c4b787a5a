import itertools

import pytest

pytest.register_assert_rewrite("tests.ide.marks")


@pytest.fixture
def marked(tmp_path):
    """Makes a workspace of a marked text, in a new folder each time. See `marks.py`."""
    from tests.ide.marks import Marked

    numbers = itertools.count()
    return lambda source: Marked(tmp_path / str(next(numbers)), source)
