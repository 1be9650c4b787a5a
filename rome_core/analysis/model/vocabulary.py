"""What is written in a module and in those that it imports, the nearest first."""

import heapq
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import chain, zip_longest
from weakref import WeakKeyDictionary

from rome_core.analysis.engine import Engine
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.tokens import canonical

_written: WeakKeyDictionary[Declaration, tuple[str, ...]] = WeakKeyDictionary()


def labels_around(engine: Engine, module: Module, start: int) -> Iterator[tuple[str, str]]:
    """Nearest first, each with the name of the type that it is written in, or else "".

    The declaration that starts at `start` is left out.
    """
    for declaration in nearest_first(engine, module, start):
        for label in labels_of(engine, declaration):
            yield label, declaration.name if declaration.sort == "type" else ""


def types_with(engine: Engine, module: Module, start: int, label: str) -> Iterator[Declaration]:
    """The definitions of types that have the label written in them, the nearest first."""
    for declaration in nearest_first(engine, module, start):
        text = declaration.text
        may_have_it = declaration.sort == "type" and (label in text or not text.isascii())
        if may_have_it and label in labels_of(engine, declaration):
            yield declaration


def labels_of(engine: Engine, declaration: Declaration) -> tuple[str, ...]:
    labels = _written.get(declaration)
    if labels is None:
        engine.checkpoint()
        labels = _written[declaration] = labels_in(declaration.module, declaration.text)
    return labels


def labels_in(module: Module, text: str) -> tuple[str, ...]:
    if "'" not in text and "’" not in text:
        return ()
    written = (token.text for token in module.dialect.scan(text) if token.kind == "LABEL")
    return tuple(canonical(label[1:]) for label in dict.fromkeys(written))


def nearest_first(engine: Engine, module: Module, start: int) -> list[Declaration]:
    """The module's own outwards from the one at `start`, which is left out, then the imported."""
    own = module.declarations
    low = bisect_left(own, start, key=lambda each: each.start)
    high = low + (low < len(own) and own[low].start == start)
    in_turn = chain.from_iterable(zip_longest(reversed(own[:low]), own[high:]))
    imported = (each.declarations for each in engine.visible_modules(module)[1:])
    return [*filter(None, in_turn), *chain.from_iterable(imported)]


def outwards(declarations: list[Declaration], offset: int) -> Iterable[Declaration]:
    """Some of a module's, by their distance from an offset."""
    middle = bisect_left(declarations, offset, key=lambda each: each.start)
    before, after = declarations[:middle], declarations[middle:]
    return heapq.merge(reversed(before), after, key=lambda each: abs(each.start - offset))
