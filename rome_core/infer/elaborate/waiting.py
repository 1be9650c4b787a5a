"""Terms that are checked later, when more is known of the type expected of them."""

from collections.abc import Callable

from rome_core.infer.context import Context
from rome_core.infer.elaborate.building import Build, Slot
from rome_core.infer.solver import Guess, Task
from rome_core.infer.unify.store import flexible_head
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value


class _Later(Task):
    checks_terms = True

    def __init__(
        self, context: Context, position: int, check: Callable[[], Build], awaited: Value | None
    ) -> None:
        super().__init__(context, position)
        self.slot, self._check, self._awaited = Slot(), check, awaited

    def attempt(self) -> None:
        if self._awaited is not None and (meta := flexible_head(head_normal(self._awaited))):
            self.context.solver.suspend(self, (meta,), Guess.MONOMORPHIC_TERM)
        else:
            self.force()

    def force(self) -> None:
        self.slot.build = self._check()


def later(context: Context, position: int, check: Callable[[], Build]) -> Build:
    """Checks a term once the constraints so far have run."""
    task = _Later(context, position, check, None)
    context.solver.add(task)
    return task.slot


def last(context: Context, position: int, check: Callable[[], Build]) -> Build:
    """Checks a `let` once the terms around it have told all that they can."""
    task = _Later(context, position, check, None)
    context.solver.suspend(task, (), Guess.LET)
    return task.slot


def once_known(
    context: Context,
    position: int,
    expected: Value,
    check: Callable[[], Build],
    *,
    reveals: bool = False,
) -> Build:
    """Checks a term once the expected type has had every chance to become a `forall`."""
    task = _Later(context, position, check, expected)
    task.reveals = reveals
    task.attempt()
    return task.slot
