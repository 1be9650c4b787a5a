"""Checking a long module a little at a time."""

from bisect import bisect_left
from collections.abc import Callable

from rome_core.analysis.engine import Engine
from rome_core.project.modules import Module

# Recovery takes a hundred times as long as parsing does.
MOST_SYNTAX_ERRORS = 1000


def check_some(engine: Engine, module: Module, near: int, until: Callable[[], bool]) -> int:
    """From the declaration at an offset, onwards and round. Returns how many are left."""
    pending = engine.checks.pending(module)
    here = module.declaration_before(near)
    first = bisect_left(pending, here.start if here else 0, key=lambda each: each.start)
    broken = sum(each.is_known_broken for each in module.doubtful) if pending else 0
    for count, declaration in enumerate(pending[first:] + pending[:first], 1):
        if broken > MOST_SYNTAX_ERRORS:
            break
        broken += not declaration.is_known_broken and bool(declaration.parsed.problems)
        engine.checks.complete(declaration)
        declaration.vet()
        if until():
            return len(pending) - count
    return 0
