"""Compiles a term and, once each, the definitions that it uses."""

from collections.abc import Callable

from rome_core.kernel.terms import Global, Term
from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.codegen import generate
from rome_core.runtime.evaluator.erasure import Erasure
from rome_core.runtime.evaluator.heap import Thunk, Value
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.evaluator.simplifier import simplify

Definitions = Callable[[Global], Term]

_Key = tuple[str, str]
_LARGEST_UNFOLDING = 24


class Linker:
    def __init__(self, machine: Machine, definitions: Definitions) -> None:
        self._machine, self._definitions = machine, definitions
        self._globals: dict[_Key, u.Known] = {}

    def link(self, term: Term) -> Value:
        """A thunk for the term. A definition is compiled after those that it may unfold."""
        main = u.Known(None)
        path = [(main, *self._erase(term, None))]
        entered: set[u.Known] = set()
        while path:
            self._machine.checkpoint()
            known, erased, needed = path[-1]
            if not needed:
                self._compile(erased, known)
                path.pop()
            elif (used := self._known(name := needed.pop())) not in entered:
                entered.add(used)
                path.append((used, *self._erase(self._definitions(name), name.name)))
        return main.value

    def _known(self, name: Global) -> u.Known:
        return self._globals.setdefault((name.module, name.name), u.Known(None))

    def _erase(self, term: Term, definition: str | None) -> tuple[u.Expression, list[Global]]:
        needed = []

        def resolve(name: Global) -> u.Known:
            needed.append(name)
            return self._known(name)

        return Erasure(definition, resolve).term(term), needed

    def _compile(self, expression: u.Expression, target: u.Known) -> None:
        simple, size = simplify(expression)
        if isinstance(simple, u.Known):
            target.value, target.unfolding = simple.value, simple.unfolding
            return
        if isinstance(simple, u.Lambda) and size <= _LARGEST_UNFOLDING:
            target.unfolding = simple
        # Many definitions are only ever unfolded, so code waits until it is needed.
        push = self._machine.stack.append
        target.value = Thunk(lambda: generate(simple, push)(), ())
