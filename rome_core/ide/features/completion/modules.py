"""Modules: after `import`, in its lists, and as qualifiers."""

import re

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Draft
from rome_core.ide.features.completion.items import MOST_ITEMS, Completion, Completions, matcher
from rome_core.ide.features.completion.word import Word
from rome_core.ide.features.hover.imports import module_doc
from rome_core.ide.outline import detail_of, sort_of
from rome_core.project import discovery
from rome_core.project.modules import BODY, Module
from rome_core.syntax.tokens import Shadows, canonical

_IN_A_LIST = re.compile(r"(?P<module>[^\s(),]+) (?:hiding )?\( (?P<names>(?:[^\s()]+ , )*)$")
_QUALIFIER = re.compile(r"(?<![\w'])(?:[^\W\d_a-z]\w*\.)+$")
_DOTTED = re.compile(r"[A-Za-z0-9é²_'.]*")


def complete_import(engine: Engine, module: Module, word: Word) -> Completions | None:
    before = "".join(
        f"{token.text} "
        for token in module.dialect.scan(word.draft.text[: word.start])
        if token.kind != "COMMENT"
    )
    if listing := _IN_A_LIST.search(before.replace(" . ", ".")):
        imported = engine.linker.target(module, canonical(listing["module"]))
        return _listed(engine, imported, word, listing["names"].split()) if imported else None
    return _module(engine, module, word.draft)


def _listed(engine: Engine, imported: Module, word: Word, given: list[str]) -> Completions:
    """What the module gives, but for the prelude's names, which every module has."""
    prelude, matches = engine.linker.prelude(imported), matcher(word.typed)
    symbols = [
        symbol
        for namespace in BODY
        for name, symbol in engine.in_scope(imported, namespace).items()
        if matches(name) and name not in given and symbol.module is not prelude
    ]
    symbols.sort(key=lambda each: not each.name.startswith(word.typed))
    items = [
        Completion(each.name, sort_of(each.declaration), detail_of(each.declaration), each.doc)
        for each in symbols[:MOST_ITEMS]
    ]
    return Completions(word.span, items, len(symbols) > MOST_ITEMS)


def with_qualifier(engine: Engine, module: Module, word: Word) -> Word | None:
    """If what stands before the word is the name of a module in sight, or the start of one."""
    is_possible = word.follows == "." and not word.is_label and module.dialect.name == "ro"
    found = is_possible and _QUALIFIER.search(
        word.draft.text[max(word.start - 200, 0) : word.start]
    )
    if not found:
        return None
    qualified = word._replace(start=word.start - len(found[0]), qualifier=found[0])
    is_module = engine.linker.qualified(module, canonical(found[0][:-1]))
    return qualified if is_module or submodules(engine, module, qualified) else None


def submodules(engine: Engine, module: Module, word: Word) -> list[Completion]:
    prefix = canonical(word.qualifier)
    names = (engine.linker.qualifier_of(module, each) for each in engine.visible_modules(module))
    rests = {name.removeprefix(prefix) for name in names if name and name.startswith(prefix)}
    return [Completion(each, "module") for each in sorted(filter(matcher(word.typed), rests))]


def _module(engine: Engine, module: Module, draft: Draft) -> Completions | None:
    """A dotted name is completed as a whole."""
    classes, cursor = Shadows().of(draft.text), draft.cursor
    start = cursor - _length(classes[:cursor][::-1])
    end = cursor + _length(classes[cursor:])
    if not draft.text[:start].rstrip().endswith(("import", ",")):
        return None
    typed = canonical(draft.text[start:cursor])
    here = range(draft.start + start, draft.start + end + 1)
    imported = {
        engine.linker.target(module, link.name.text)
        for link in engine.imports(module)
        if link.declaration.start + link.name.start not in here
    }
    names = list(filter(matcher(typed), discovery.importable(engine.linker, module)))
    names.sort(key=lambda name: not name.startswith(typed))
    items = []
    for name in names[: 2 * MOST_ITEMS]:
        engine.checkpoint()
        other = engine.linker.target(module, name)
        if other is not None and other not in imported and not engine.linker.sees(other, module):
            items.append(
                Completion(name, "module", "library" * other.is_library, module_doc(other))
            )
    return Completions((here.start, here.stop - 1), items, len(names) > 2 * MOST_ITEMS)


def _length(classes: str) -> int:
    found = _DOTTED.match(classes)
    return found.end() if found else 0
