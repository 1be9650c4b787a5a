"""Call-by-need evaluation of kernel terms.

kernel term -> erasure -> simplifier -> codegen -> machine -> showing
"""

import gc
from collections.abc import Callable
from contextlib import suppress

from rome_core.kernel.terms import Term
from rome_core.runtime.evaluator.linker import Definitions, Linker
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.evaluator.memory import collector_off
from rome_core.runtime.evaluator.showing import PrintedValue, show_value
from rome_core.runtime.limits import DEFAULT_LIMITS, Limits, RunError, out_of_memory
from rome_core.types.syntax import Synonym, Type

__all__ = ["Limits", "PrintedValue", "RunError", "evaluate"]


def evaluate(
    term: Term,
    type_: Type,
    definitions: Definitions,
    limits: Limits = DEFAULT_LIMITS,
    poll: Callable[[], None] | None = None,
    visible: Callable[[Synonym], bool] | None = None,
    peak_memory: Callable[[], int] = lambda: 0,
) -> PrintedValue:
    """The value of a closed term, printed by its type. `poll` cancels the run by raising.

    `visible` tells which synonyms the text may name. A run that fails leaves nothing behind.
    """
    machine = Machine(limits, poll, peak_memory)
    with collector_off(), suppress(MemoryError):
        try:
            return show_value(machine, Linker(machine, definitions).link(term), type_, visible)
        finally:
            machine.stack.clear()
    # Only now has the traceback let go of the heap, which leaves room for the message.
    gc.collect()
    raise out_of_memory(None)
