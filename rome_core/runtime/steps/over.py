"""Reduction that takes the calls of some definitions in one step, as one would on paper.

An argument that the call needs is reduced first, in view. The call then steps to its value, or to
the argument that it hands over to: `if True M N ⟶ M`. A call that is short of arguments is a value.
"""

from collections.abc import Callable, Container, Iterator

from rome_core.base.records import replace
from rome_core.kernel import terms as m
from rome_core.runtime.limits import RunError
from rome_core.runtime.steps.reduction import Reducer, Step, opener_of

_Application = m.Apply | m.TypeApply | m.EvidenceApply

_MOST_STEPS_IN_A_CALL = 100_000


def reductions_over(
    term: m.Term,
    definition: Callable[[m.Global], m.Term],
    is_stepped_over: Callable[[m.Global], bool],
    poll: Callable[[], None],
) -> Iterator[Step]:
    """`poll` is called during a long step, and cancels it by raising."""
    opener = opener_of(definition)
    yield from _Over(opener.definition, is_stepped_over, poll).reductions(opener.open(term))


class _Over(Reducer):
    def __init__(
        self,
        definition: Callable[[m.Global], m.Term],
        is_stepped_over: Callable[[m.Global], bool],
        poll: Callable[[], None],
    ) -> None:
        super().__init__(definition)
        self._is_stepped_over, self._poll = is_stepped_over, poll
        # For a call, which argument it is known to need, so that it is not tried at each step.
        self._needed: dict[m.Term, int] = {}

    def _step(self, term: m.Term) -> Step | None:
        spine = list(_spine(term))
        name = self._name_of(spine[-1])
        if name is None:
            return super()._step(term)
        place = self._needed.pop(term, None)
        if place is not None and (step := self._step_argument(spine, place)):
            return step
        arguments = {each.argument: i for i, each in enumerate(spine) if isinstance(each, m.Apply)}
        reducer = _Watching(self._definition, {each for each in arguments if self._is_open(each)})
        try:
            result = self._result(name, reducer.reductions(term), arguments)
        except _Needed as needed:
            return self._step_argument(spine, arguments[needed.argument]) or self._step(term)
        return None if result is None else Step(f"δ{name}", result)

    def _result(
        self, name: str, steps: Iterator[Step], arguments: Container[m.Term]
    ) -> m.Term | None:
        """None for a call that is short of arguments."""
        for count, (_, term, _) in enumerate(steps):
            self._poll()
            if any(head in arguments for head in _spine(term)):
                return term
            if count == _MOST_STEPS_IN_A_CALL:
                raise RunError("steps", f"a call of `{name}` has no value after {count:,} steps")
        return term if _is_data(term) else None

    def _name_of(self, head: m.Term) -> str | None:
        if isinstance(head, m.Numeral):
            return "numeral" if self._name_of(head.succ) else None
        return head.name if isinstance(head, m.Global) and self._is_stepped_over(head) else None

    def _is_open(self, argument: m.Term) -> bool:
        """Whether it may have steps that are worth showing."""
        return argument not in self._values and self._name_of(argument) is None

    def _step_argument(self, spine: list[m.Term], place: int) -> Step | None:
        call = spine[place]
        assert isinstance(call, m.Apply)
        step = self.step(call.argument)
        if step is None:
            return None
        term: m.Term = m.Apply(call.function, step.term)
        for outer in reversed(spine[:place]):
            assert isinstance(outer, _Application)
            term = replace(outer, function=term)
        self._needed[term] = place
        return step._replace(term=term)


class _Needed(Exception):
    def __init__(self, argument: m.Term) -> None:
        self.argument = argument


class _Watching(Reducer):
    """Stops where it would have to reduce one of the arguments."""

    def __init__(self, definition: Callable[[m.Global], m.Term], arguments: set[m.Term]) -> None:
        super().__init__(definition)
        self._arguments = arguments

    def _step(self, term: m.Term) -> Step | None:
        if term in self._arguments:
            raise _Needed(term)
        return super()._step(term)


def _spine(term: m.Term) -> Iterator[m.Term]:
    """The term, and each function inside it down to the head."""
    yield term
    while isinstance(term, _Application):
        yield (term := term.function)


def _is_data(value: m.Term) -> bool:
    """Whether a value is no function."""
    *_, head = _spine(value)
    if isinstance(head, m.Constant):
        return head.name == "in" and isinstance(value, m.Apply)
    return not isinstance(value, m.Lambda | m.TypeLambda | m.EvidenceLambda)
