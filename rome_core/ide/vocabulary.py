"""The labels that are written in a module and in what it imports."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.tokens import canonical, scan

_written: WeakKeyDictionary[Declaration, tuple[str, ...]] = WeakKeyDictionary()


def labels_around(engine: Engine, module: Module, start: int) -> dict[str, str]:
    """Nearest first, each with the name of a type that has it, or else "".

    The declaration that starts at `start` is left out.
    """
    owners: dict[str, str] = {}
    for declaration in _nearest_first(engine, module, start):
        labels = _written.get(declaration)
        if labels is None:
            engine.checkpoint()
            labels = _written[declaration] = labels_in(declaration.text)
        for label in labels:
            if not owners.get(label):
                owners[label] = declaration.name if declaration.sort == "type" else ""
    return owners


def labels_in(text: str) -> tuple[str, ...]:
    if "'" not in text and "’" not in text:
        return ()
    written = (token.text for token in scan(text) if token.kind == "LABEL")
    return tuple(canonical(label[1:]) for label in dict.fromkeys(written))


def _nearest_first(engine: Engine, module: Module, start: int) -> Iterator[Declaration]:
    others = (each for each in module.declarations if each.chunk.start != start)
    yield from sorted(others, key=lambda each: abs(each.chunk.start - start))
    for imported in engine.visible_modules(module)[1:]:
        yield from imported.declarations
