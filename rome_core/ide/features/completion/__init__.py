"""Completion. What is wanted at a cursor is found by parsing and checking a stand-in put there."""

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import draft_at, kind_around
from rome_core.ide.features.completion import keywords
from rome_core.ide.features.completion.items import Completion, Completions
from rome_core.ide.features.completion.labels import allowed_labels, complete_label, is_field
from rome_core.ide.features.completion.modules import complete_import, submodules, with_qualifier
from rome_core.ide.features.completion.terms import complete_term, label_variables
from rome_core.ide.features.completion.types import complete_type
from rome_core.ide.features.completion.word import Word, word_at
from rome_core.project.modules import Module
from rome_core.syntax.tokens import canonical
from rome_core.workspace.queries import query

__all__ = ["Completion", "Completions", "completions"]


@query
def completions(
    engine: Engine, module: Module, offset: int, *, names: bool = True
) -> Completions | None:
    """None where nothing could be offered.

    Without `names`, only what a quote, a `#` or a dot calls for is: labels, modules, and the names
    of a module.
    """
    word = None if module.is_prose(offset) else word_at(draft_at(module, offset))
    found = word and _offered(engine, module, word, names)
    if word is None or found is None:
        return None
    # An editor takes Enter for the first item, so a word that is finished must stay as it is.
    typed = canonical(module.text[slice(*found.span)])
    finished = [each._replace(snippet="") for each in found.items if each.label == typed]
    return found._replace(items=finished + [each for each in found.items if each.label != typed])


def _offered(engine: Engine, module: Module, word: Word, names: bool) -> Completions | None:
    if word.start > 0 and next(module.dialect.scan(word.draft.text)).kind == "import":
        return complete_import(engine, module, word)
    if qualified := with_qualifier(engine, module, word):
        found = _in_phrase(engine, module, qualified) or Completions(qualified.span, [])
        return found._replace(items=[*found.items, *submodules(engine, module, qualified)])
    if word.is_label or is_field(word):
        labels, is_incomplete = complete_label(engine, module, word)
        if not word.is_label and module.dialect.name == "ro":
            labels += label_variables(engine, word)
        return Completions(word.span, labels, is_incomplete)
    if word.follows == "#" and not word.typed and (allowed := allowed_labels(engine, word)):
        return Completions(word.span, allowed)
    if not names:
        return None
    if word.start == 0:
        starts = keywords.of(module).declarations
        return Completions(word.span, [*_undefined(module, "signature"), *starts])
    offered = _in_phrase(engine, module, word)
    if offered and module.dialect.name == "ro" and word.typed[:1].isupper():
        offered.items.extend(submodules(engine, module, word))
    return offered


def _in_phrase(engine: Engine, module: Module, word: Word) -> Completions | None:
    # `L` is a kind as well as a name.
    text = word.replaced_by("L ")
    path = word.draft.path_in(text, word.start)
    if path and kind_around(module, text, path[-1], word.start):
        return Completions(word.span, list(keywords.KINDS))
    if not path or path[-1].span != (word.start, word.start + 1):
        is_type_name = word.draft.text[: word.start].split() == ["type"]
        return Completions(word.span, _undefined(module, "kind")) if is_type_name else None
    match path:
        case [*_, hir.Variable()]:
            return Completions(word.span, *complete_term(engine, module, word, path))
        case [*_, hir.TypeName()]:
            return Completions(word.span, *complete_type(engine, module, word, path))
        case [hir.TypeDefinition(name=name), declared] if declared is name:
            return Completions(word.span, _undefined(module, "kind"))
    return None


def _undefined(module: Module, header: str) -> list[Completion]:
    """The names that have a header of this sort, and await their definitions."""
    is_term = header == "signature"
    return [
        Completion(each.name, "function" if is_term else "type", "awaits its definition", each.doc)
        for each in module.declarations
        if each.sort == header and each.symbol and each.symbol.body is None
    ]
