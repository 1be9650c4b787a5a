"""The written row entries that a label may stand for."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model.mentions import Mention, signature_of
from rome_core.analysis.model.search import holding
from rome_core.analysis.model.targets import Occurrence, occurrence_at
from rome_core.analysis.model.vocabulary import outwards
from rome_core.base.graphs import preorder
from rome_core.base.spans import Site
from rome_core.hir.source_map import descendants, path_to
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t


def entries_checked_against(engine: Engine, use: Occurrence) -> list[Occurrence]:
    """Empty if no written row is involved."""
    examined = engine.examine(use.declaration)
    sites = examined.facts.label_entries.get(use.mention.span.start)
    if not sites and any(problem.severity == "error" for problem in examined.problems):
        sites = _meant_for(examined, use.mention)
    found = []
    for owner, span in dict.fromkeys(sites or ()):
        if declaration := engine.declaration_of(owner):
            entry = occurrence_at(engine, declaration.module, declaration.start + span.start)
            if entry and entry.mention.space == "label" and entry.mention.text == use.mention.text:
                found.append(entry)
    return found


def _meant_for(examined: Examined, label: Mention) -> tuple[Site, ...]:
    """Rows that failed to unify never met, so look in the types of the terms around the label."""
    terms = examined.facts.terms
    path = path_to(examined.node, label.span)
    around = [node.head if isinstance(node, hir.Call) else node for node in reversed(path)]
    types = [terms[node].type for node in around if isinstance(node, hir.Term) and node in terms]
    seen: set[t.Type] = set()
    for type_ in filter(None, [*types, examined.type]):
        labels = (each for each in all_parts(type_, seen) if isinstance(each, t.Label))
        origins = (each.origin for each in labels if each.name == label.text)
        if sites := tuple(origin.site for origin in origins if origin and origin.is_entry):
            return sites
    return ()


def all_parts(type_: t.Type, seen: set[t.Type]) -> Iterator[t.Type]:
    """The type and all in it, or in its synonyms, that is not yet `seen`."""
    return preorder(type_, lambda p: [p.body] if isinstance(p, t.Synonym) else t.parts(p), seen)


def entries_in_scope(engine: Engine, use: Occurrence) -> Iterator[Occurrence]:
    """Those of the use's own definition, then the nearest of the types and signatures in scope."""
    name, own = use.mention.text, [use.declaration]
    if signature := signature_of(use.declaration):
        own.append(signature)
    for declaration in own:
        yield from _entries(declaration, name)
    here = use.declaration.module
    for module in engine.visible_modules(here):
        origin = use.declaration.start if module is here else 0
        alike = holding(module, f"'{name}")
        for sort in ("type", "signature"):
            for declaration in outwards(alike, origin):
                is_wanted = declaration.sort == sort and declaration not in own
                if is_wanted and _is_in_scope(engine, declaration, use.declaration):
                    yield from _entries(declaration, name)


def _entries(declaration: Declaration, name: str) -> Iterator[Occurrence]:
    """Not by `mentions`, which would also resolve every name of each declaration offered."""
    for node in descendants(declaration.node):
        if isinstance(node, hir.RowEntry):
            label = node.label
            if isinstance(label, hir.TypeLabel) and label.text == name and not label.is_implicit:
                yield Occurrence(declaration, Mention(label, label.span, "label", "entry"))


def _is_in_scope(engine: Engine, declaration: Declaration, user: Declaration) -> bool:
    symbol = declaration.symbol
    return bool(symbol and engine.resolve(user, symbol.namespace, symbol.name) == symbol)
