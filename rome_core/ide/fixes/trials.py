"""Checks a declaration as some edits would leave it, to tell a good guess from a bad one."""

from collections.abc import Iterable

from rome_core.ide.fixes.editing import Edit, Fix
from rome_core.project.engine import Engine, Examined
from rome_core.project.modules import Declaration

# Editors ask for fixes at each move of the cursor, and a trial checks the whole declaration.
_LONGEST_TRIED = 10_000


def can_be_tried(declaration: Declaration) -> bool:
    return len(declaration.text) <= _LONGEST_TRIED


def tried(engine: Engine, declaration: Declaration, edits: Iterable[Edit]) -> Examined:
    """The edits lie within the declaration."""
    text = declaration.text
    for (start, end), new in reversed(list(edits)):
        text = text[: start - declaration.start] + new + text[end - declaration.start :]
    return engine.speculate(declaration.module, text)


def helps(engine: Engine, declaration: Declaration, fix: Fix) -> bool:
    """Whether it leaves fewer errors."""
    return _errors(tried(engine, declaration, fix.edits)) < _errors(engine.examine(declaration))


def best_of(engine: Engine, declaration: Declaration, fixes: list[Fix]) -> list[Fix]:
    """Those that help. Mending one error can reveal another, so if none does, all are kept."""
    if len(fixes) < 2 or not can_be_tried(declaration):
        return fixes
    return [fix for fix in fixes if helps(engine, declaration, fix)] or fixes


def _errors(examined: Examined) -> int:
    return sum(problem.severity == "error" for problem in examined.problems)
