"""Runs a program with holes many times over, with other terms in them.

To check and compile a term takes far longer than to run it on a small example. So a term that is
only calls is not compiled: its hole is a function of the locals, and interprets it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from copy import copy
from functools import cache
from typing import NamedTuple

from rome_core.kernel.terms import Global, Term
from rome_core.runtime.evaluator import untyped as u
from rome_core.runtime.evaluator.budget import Budget
from rome_core.runtime.evaluator.comparing import agree
from rome_core.runtime.evaluator.heap import Code, Function, Thunk, Value
from rome_core.runtime.evaluator.linker import Definitions, LibraryName, Linker
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.limits import Limits, ReachedHole
from rome_core.types.syntax import Type


class Call(NamedTuple):
    """The head is a closed term, or the index of one of the hole's arguments."""

    head: Term | int
    arguments: tuple[Call, ...] = ()


class Plug(NamedTuple):
    """What a hole does with so many arguments."""

    arity: int
    body: Call


class _Version(NamedTuple):
    known: dict[tuple[str, str], u.Known]
    # The thunks that must be run afresh each time, with their code.
    thunks: list[tuple[Thunk, Code]]


class Sketches(Linker):
    """`changing` are the definitions with holes, and all that use them."""

    def __init__(
        self,
        definitions: Definitions,
        library: LibraryName,
        changing: Iterable[Global],
        limits: Limits,
        poll: Callable[[], None],
    ) -> None:
        self._budget = Budget(limits, poll, lambda: 0)
        super().__init__(Machine(self._budget), definitions, library)
        self._changing = [(each.module, each.name) for each in changing]
        self._versions: dict[Hashable, _Version] = {}
        self._version = _Version({}, [])
        self._plugs: Mapping[str, Plug] = {}
        self._constants: dict[Term, Value] = {}

    def switch_to(self, version: Hashable) -> None:
        """The changing definitions are now those of this version, which is compiled once."""
        if version not in self._versions:
            self._versions[version] = _Version({key: u.Known(None) for key in self._changing}, [])
        self._version = self._versions[version]
        self._globals.update(self._version.known)

    def agree(self, name: Global, other: Term, type_: Type, plugs: Mapping[str, Plug]) -> bool:
        """Whether a definition has the value of a term that does not change."""
        self._machine.restart(copy(self._budget))
        self._plugs, known = plugs, self._known(name)
        if known not in self._compiled:
            self.link(name)
        for thunk, code in self._version.thunks:
            thunk.code, thunk.held = code, ()
        return agree(self._machine, known.value, self._constant(other), type_)

    @property
    def steps(self) -> int:
        """Those of the last run."""
        return self._machine.budget.taken()

    def _constant(self, term: Term) -> Value:
        if term not in self._constants:
            self._constants[term] = self.link(term).value
        return self._constants[term]

    def _suspended(self, target: u.Known, generated: Callable[[], Code]) -> Thunk:
        if target not in self._version.known.values():
            return super()._suspended(target, generated)
        kept = cache(generated)
        return self._afresh(lambda: kept()())

    def _hole(self, name: str, definition: str | None) -> Thunk:
        def reach() -> Value:
            if (plug := self._plugs.get(name)) is None:
                raise ReachedHole(name, definition)
            return Function(lambda *given: self._value(plug.body, given), (), plug.arity)

        return self._afresh(reach)

    def _afresh(self, code: Code) -> Thunk:
        self._version.thunks.append((thunk := Thunk(code, ()), code))
        return thunk

    def _value(self, call: Call, given: tuple[Value, ...]) -> Value:
        head = given[call.head] if isinstance(call.head, int) else self._constant(call.head)
        arguments = [self._value(each, given) for each in call.arguments]
        return Thunk(self._apply, (head, arguments)) if arguments else head

    def _apply(self, function: Value, arguments: list[Value]) -> Value:
        self._machine.stack.append(arguments)
        return function
