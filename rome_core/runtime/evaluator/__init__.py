"""Call-by-need evaluation of kernel terms.

kernel term -> erasure -> simplifier -> codegen -> machine -> showing
"""

import gc
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from rome_core.kernel.terms import Term
from rome_core.runtime.evaluator.budget import Budget
from rome_core.runtime.evaluator.heap import Value
from rome_core.runtime.evaluator.linker import Definitions, LibraryName, Linker
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.evaluator.memory import collector_off
from rome_core.runtime.evaluator.showing import PrintedValue, show_value
from rome_core.runtime.evaluator.strings import joined
from rome_core.runtime.limits import DEFAULT_LIMITS, Limits, RunError, out_of_memory
from rome_core.runtime.notation import RomeValues, ValueNotation
from rome_core.types.syntax import Type

__all__ = ["Evaluator", "Limits", "PrintedValue", "RunError"]

_T = TypeVar("_T")


class Evaluator:
    """Runs closed terms over one set of definitions, each compiled and evaluated at most once.

    `poll` cancels a run by raising. `peak_memory` is the most bytes that the process has held.
    """

    def __init__(
        self,
        definitions: Definitions,
        library: LibraryName = lambda _: None,
        poll: Callable[[], None] = lambda: None,
        peak_memory: Callable[[], int] = lambda: 0,
    ) -> None:
        self._definitions, self._library = definitions, library
        self._poll, self._peak_memory = poll, peak_memory
        self._ready: tuple[Machine, Linker] | None = None

    def show(
        self,
        term: Term,
        type_: Type,
        limits: Limits = DEFAULT_LIMITS,
        notation: ValueNotation | None = None,
    ) -> PrintedValue:
        """The value, printed by its type. Values of one type are equal if their whole texts are."""
        chosen = notation or RomeValues()
        return self._run(term, limits, lambda on, value: show_value(on, value, type_, chosen))

    def string(self, term: Term, limits: Limits = DEFAULT_LIMITS) -> str:
        """The value of a term of type `String`."""
        return self._run(term, limits, lambda on, value: str(on.run(joined(on, value))))

    def _run(self, term: Term, limits: Limits, read: Callable[[Machine, Value], _T]) -> _T:
        with collector_off(), suppress(MemoryError):
            return self._attempt(term, Budget(limits, self._poll, self._peak_memory), read)
        # Only now has the traceback let go of the heap, which leaves room for the message.
        gc.collect()
        raise out_of_memory(None)

    def _attempt(self, term: Term, budget: Budget, read: Callable[[Machine, Value], _T]) -> _T:
        """The heap is kept for the next run, unless this one was cut short or has filled it."""
        if self._ready is None:
            machine = Machine(budget)
            linker = Linker(machine, self._definitions, self._library)
        else:
            (machine, linker), self._ready = self._ready, None
            machine.restart(budget)
        try:
            result = read(machine, linker.link(term).value)
            self._ready = machine, linker
        except RunError as error:
            if error.code != "memory":
                self._ready = machine, linker
            raise
        finally:
            if self._ready is None:
                machine.stack.clear()
        return result
