"""Room for deep programs, for work that belongs to no workspace."""

import functools
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from rome_core.project.hosts.system import SYSTEM

_P = ParamSpec("_P")
_T = TypeVar("_T")


def deep(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Makes `function` run on the deepest stack that this machine gives."""

    @functools.wraps(function)
    def on_deep_stack(*arguments: _P.args, **keywords: _P.kwargs) -> _T:
        return SYSTEM.run(functools.partial(function, *arguments, **keywords))

    return on_deep_stack
