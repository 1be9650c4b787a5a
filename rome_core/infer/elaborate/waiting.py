"""Terms that are checked later, when more is known of the type expected of them."""

from collections.abc import Callable

from rome_core.infer.context import Context
from rome_core.infer.elaborate.building import Build, Writer, unbuilt
from rome_core.infer.solver import Guess, Task
from rome_core.infer.unify.store import flexible_head
from rome_core.kernel import terms as m
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value


class _Later(Task):
    """It is also the `Build` of its term."""

    checks_terms = True

    def __init__(
        self, context: Context, position: int, check: Callable[[], Build], awaited: Value | None
    ) -> None:
        super().__init__(context, position)
        self._check, self._awaited = check, awaited
        self._build: Build = unbuilt

    def __call__(self, writer: Writer) -> m.Term:
        return self._build(writer)

    def attempt(self) -> None:
        if self._awaited is not None and (meta := flexible_head(head_normal(self._awaited))):
            self.context.solver.suspend(self, (meta,), Guess.MONOMORPHIC_TERM)
        else:
            self.force()

    def force(self) -> None:
        self._build = self._check()
        # Its reason leads back to this task, and only the garbage collector frees a cycle.
        del self._check


def later(context: Context, position: int, check: Callable[[], Build]) -> Build:
    """Checks a term once the constraints so far have run."""
    task = _Later(context, position, check, None)
    context.solver.add(task)
    return task


def last(context: Context, position: int, check: Callable[[], Build]) -> Build:
    """Checks a `let` once the terms around it have told all that they can."""
    task = _Later(context, position, check, None)
    context.solver.suspend(task, (), Guess.LET)
    return task


def once_known(
    context: Context,
    position: int,
    expected: Value,
    check: Callable[[], Build],
    *,
    reveals: bool = False,
) -> Build:
    """Checks a term once the expected type has had every chance to become a `forall`."""
    meta = flexible_head(head_normal(expected))
    if meta is None:
        return check()
    task = _Later(context, position, check, expected)
    task.reveals = reveals
    context.solver.suspend(task, (meta,), Guess.MONOMORPHIC_TERM)
    return task
