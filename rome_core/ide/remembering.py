"""Keeps what was shown of a declaration for as long as it would come out the same."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from rome_core.analysis.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.types.printing.phrasing import Visible
from rome_core.types.syntax import Synonym

_T = TypeVar("_T")


def remembered(
    engine: Engine,
    declaration: Declaration,
    key: Hashable,
    visible: Visible,
    show: Callable[[Visible], _T],
) -> _T:
    """Beside the declaration's own result, its text depends on which synonyms can be named."""
    memo = engine.memo(declaration)
    known: tuple[dict[Synonym, bool], _T] | None = memo.get(key)
    if known is None or any(visible(each) != was for each, was in known[0].items()):
        asked: dict[Synonym, bool] = {}
        known = memo[key] = asked, show(lambda each: asked.setdefault(each, visible(each)))
    return known[1]
