"""Modules, after `import`."""

import re

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Draft
from rome_core.ide.features.completion.items import MOST_ITEMS, Completion, Completions, matcher
from rome_core.ide.features.hover.imports import module_doc
from rome_core.project import discovery
from rome_core.project.modules import Module
from rome_core.syntax.tokens import Shadows, canonical

_DOTTED = re.compile(r"[A-Za-z0-9é²_'.]*")


def complete_module(engine: Engine, module: Module, draft: Draft) -> Completions | None:
    """A dotted name is completed as a whole."""
    classes, cursor = Shadows().of(draft.text), draft.cursor
    start = cursor - _length(classes[:cursor][::-1])
    end = cursor + _length(classes[cursor:])
    if not draft.text[:start].rstrip().endswith(("import", ",")):
        return None
    typed = canonical(draft.text[start:cursor])
    here = range(draft.start + start, draft.start + end + 1)
    imported = {
        link.name.text
        for link in engine.imports(module)
        if link.declaration.start + link.name.start not in here
    }
    names = [
        name
        for name in filter(matcher(typed), discovery.importable(engine.linker, module))
        if name not in imported
    ]
    names.sort(key=lambda name: not name.startswith(typed))
    items = []
    for name in names[: 2 * MOST_ITEMS]:
        engine.checkpoint()
        other = engine.linker.target(module, name)
        if other is not None and not engine.linker.sees(other, module):
            items.append(
                Completion(name, "module", "library" * other.is_library, module_doc(other))
            )
    return Completions((here.start, here.stop - 1), items, len(names) > 2 * MOST_ITEMS)


def _length(classes: str) -> int:
    found = _DOTTED.match(classes)
    return found.end() if found else 0
