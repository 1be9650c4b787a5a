"""Compiles a term and, once each, the definitions that it uses."""

from collections.abc import Callable
from typing import NoReturn

from rome_core.kernel.terms import Global, Term
from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.arithmetic import replacements
from rome_core.runtime.evaluator.codegen import generate
from rome_core.runtime.evaluator.erasure import Erasure
from rome_core.runtime.evaluator.heap import Code, Thunk
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.evaluator.simplifier import simplify
from rome_core.runtime.evaluator.strings import string_constants
from rome_core.runtime.limits import ReachedHole

Definitions = Callable[[Global], Term]
# For a definition of Rome's own library, its qualified name, such as `Nat.sub`.
LibraryName = Callable[[Global], str | None]

_Key = tuple[str, str]
_LARGEST_UNFOLDING = 24


class Linker:
    def __init__(self, machine: Machine, definitions: Definitions, library: LibraryName) -> None:
        self._machine, self._definitions, self._library = machine, definitions, library
        self._arithmetic = replacements(machine)
        self._strings = string_constants(machine)
        self._globals: dict[_Key, u.Known] = {}
        self._compiled: set[u.Known] = set()

    def link(self, term: Term) -> u.Known:
        """A definition is compiled after those that it may unfold."""
        main = u.Known(None)
        path = [(main, *self._erase(term, None))]
        while path:
            self._machine.budget.poll()
            known, erased, needed = path[-1]
            if not needed:
                self._compile(erased, known)
                path.pop()
                if path:
                    self._compiled.add(known)
            elif (used := self._known(name := needed.pop())) in self._compiled:
                continue
            elif replacement := self._arithmetic.get(self._library(name) or ""):
                path.append((used, replacement(), []))
            else:
                path.append((used, *self._erase(self._definitions(name), name.name)))
        return main

    def _known(self, name: Global) -> u.Known:
        return self._globals.setdefault((name.module, name.name), u.Known(None))

    def _erase(self, term: Term, definition: str | None) -> tuple[u.Expression, list[Global]]:
        needed = []

        def resolve(name: Global) -> u.Known:
            needed.append(name)
            return self._known(name)

        erasure = Erasure(definition, resolve, self.link, self._strings, self._hole)
        return erasure.term(term), needed

    def _compile(self, expression: u.Expression, target: u.Known) -> None:
        simple, size = simplify(expression)
        if isinstance(simple, u.Known):
            target.value, target.unfolding = simple.value, simple.unfolding
            return
        if isinstance(simple, u.Lambda) and size <= _LARGEST_UNFOLDING:
            target.unfolding = simple
        push = self._machine.stack.append
        target.value = self._suspended(target, lambda: generate(simple, push))

    def _suspended(self, target: u.Known, generated: Callable[[], Code]) -> Thunk:
        """Many definitions are only ever unfolded, so code waits until it is needed."""
        return Thunk(lambda: generated()(), ())

    def _hole(self, name: str, definition: str | None) -> Thunk:
        return Thunk(_reach_hole, (name, definition))


def _reach_hole(name: str, definition: str | None) -> NoReturn:
    raise ReachedHole(name, definition)
