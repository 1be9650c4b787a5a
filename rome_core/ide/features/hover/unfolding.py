"""The steps between a type as it is written and its normal form."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.ide.display import SHORT, WIDTH, Display
from rome_core.project.search import is_of_a_library
from rome_core.types import syntax as t
from rome_core.types.printing import Printed

_MOST_STEPS = 3
_MOST_NAMED = 3


def unfoldings(
    engine: Engine, display: Display, type_: t.Type, normal: Printed
) -> Iterator[tuple[str, str]]:
    """Each step unfolds the outermost synonyms that are left. It comes with their names.

    The library's data types, such as `Nat` and `List a`, are left to the normal form.
    """
    unfolded: set[t.Synonym] = set()
    stepped = display.spelt_out(unfolded)
    shown = [normal]
    for _ in range(_MOST_STEPS):
        outermost = list(_outermost(engine, stepped, type_))
        unfolded.update(outermost)
        if not outermost or (step := stepped.printed(type_, 6 * SHORT)).is_abridged:
            return
        if not any(map(step.reads_as, shown)) and not step.reads_as(display.printed(type_)):
            shown.append(step)
            text = step.text(WIDTH)
            names = [each.name for each in outermost]
            yield ", ".join(names[:_MOST_NAMED]) + " and more" * (len(names) > _MOST_NAMED), text


def _outermost(engine: Engine, display: Display, type_: t.Type) -> Iterator[t.Synonym]:
    pending, seen = [type_], set[t.Type]()
    while pending:
        head = part = pending.pop()
        while isinstance(head, t.Apply):
            head = head.function
        if isinstance(head, t.Synonym) and display.visible(head) and not _is_data(engine, head):
            yield from {head} - seen
            seen.add(head)
        elif part not in seen:
            seen.add(part)
            is_open = isinstance(part, t.Synonym) and not display.visible(part)
            pending += (
                [part.body] if is_open and isinstance(part, t.Synonym) else t.parts(part)[::-1]
            )


def _is_data(engine: Engine, synonym: t.Synonym) -> bool:
    symbol, body = engine.symbol_of(synonym), synonym.body
    while isinstance(body, t.Lambda):
        body = body.body
    is_data = isinstance(body, t.Mu) or body is synonym.body
    return is_data and symbol is not None and is_of_a_library(symbol.module.file)
