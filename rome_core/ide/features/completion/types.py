"""Names in a type, those of the expected kind first."""

from collections.abc import Callable, Iterator
from functools import partial

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials.probes import probe
from rome_core.hir.source_map import locals_at
from rome_core.ide.features.completion import keywords
from rome_core.ide.features.completion.items import Completion, matcher
from rome_core.ide.features.completion.scope import candidates
from rome_core.ide.features.completion.word import Word
from rome_core.project.modules import Module, Symbol
from rome_core.types.kinds import (
    FUNCTOR,
    ArrowKind,
    Kind,
    RowKind,
    resolve,
    result_kind,
    same_kind,
    show_kind,
)

_LONGEST_DEFINITION = 500
_ROW_OPERANDS = (hir.TypeBounded, hir.Predicate, hir.TypeSum, hir.TypeComplement)
_TIGHT = (hir.TypeApply, hir.TypeFormer, hir.TypeSingleton, hir.Singleton, *_ROW_OPERANDS)


def complete_type(
    engine: Engine, module: Module, word: Word, path: list[hir.Node]
) -> tuple[list[Completion], bool]:
    matches, fits = matcher(word.typed), _expectation(engine, module, path)
    ranked: list[tuple[int, Completion]] = []
    variables = {} if word.qualifier else dict(_variables(engine, module, word))
    for name in filter(matches, reversed(variables)):
        kind = variables[name]
        item = Completion(name, "type variable", show_kind(kind) if kind else "")
        ranked.append((int(kind is not None and not fits(kind)), item))
    found, is_incomplete, _ = candidates(engine, word, "type")
    for symbol, importing in found:
        if symbol.name not in variables:
            engine.checkpoint()
            kind, code = engine.synonym(symbol).kind, _definition(symbol)
            item = Completion(symbol.name, "type", show_kind(kind), symbol.doc, "", importing, code)
            ranked.append((3 if importing else int(not fits(kind)), item))
    is_tight = isinstance(path[-2], _TIGHT) and not path[-1].bracketed
    words = keywords.of(module).type_atoms + (() if is_tight else keywords.of(module).whole_types)
    ranked += [(2, each) for each in words if matches(each.label) and not word.qualifier]
    return [item for _, item in sorted(ranked, key=lambda pair: pair[0])], is_incomplete


def _definition(symbol: Symbol) -> str:
    """As its author wrote it."""
    text = symbol.declaration.text
    return text if len(text) <= _LONGEST_DEFINITION else f"{text[:_LONGEST_DEFINITION]} …"


def _variables(engine: Engine, module: Module, word: Word) -> Iterator[tuple[str, Kind | None]]:
    """Outermost first. A name that is not in scope keeps the word from deciding any kind."""
    examined = probe(engine, word.draft, word.replaced_by("unwritten "), word.start).examined
    root, types = examined.node, examined.facts.types
    outer: tuple[hir.Name, ...] = ()
    signature = isinstance(root, hir.Definition) and module.declared("signature", root.name.text)
    if signature and isinstance(signature.node, hir.Signature):
        outer = signature.node.scoped
        types = {**types, **engine.examine(signature).facts.types}
    for name, binder in locals_at(root, word.start, outer).types.items() if root else ():
        if name != "unwritten":
            yield name, types[binder].kind if binder in types else None


def _expectation(engine: Engine, module: Module, path: list[hir.Node]) -> Callable[[Kind], bool]:
    """What the syntax around a type says of its kind."""
    parent, node = path[-2:]
    if isinstance(parent, hir.TypeFormer) and parent.former == "Mu":
        return partial(same_kind, FUNCTOR)
    if isinstance(parent, (hir.TypeFormer, *_ROW_OPERANDS)):
        return lambda kind: isinstance(resolve(kind), RowKind)
    if isinstance(parent, hir.TypeApply) and parent.argument is node:
        operator = resolve(_kind_of(engine, module, parent.function) or FUNCTOR)
        if isinstance(operator, ArrowKind):
            return partial(same_kind, operator.parameter)
    return lambda kind: not _ends_in_row(kind)


def _kind_of(engine: Engine, module: Module, type_: hir.Type) -> Kind | None:
    """That of a synonym with some of its arguments."""
    if isinstance(type_, hir.TypeApply):
        operator = _kind_of(engine, module, type_.function)
        return operator and result_kind(operator)
    symbol = isinstance(type_, hir.TypeName) and engine.resolve(
        module, "type", type_.text, type_.module
    )
    return engine.synonym(symbol).kind if symbol else None


def _ends_in_row(kind: Kind) -> bool:
    while isinstance(kind := resolve(kind), ArrowKind):
        kind = kind.result
    return isinstance(kind, RowKind)
