"""The names and labels that are written in one declaration."""

import re
from collections.abc import Iterator
from itertools import product
from typing import Literal
from weakref import WeakKeyDictionary

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.hir.source_map import descendants
from rome_core.project.modules import BODY, NAMESPACE, Declaration, Module
from rome_core.syntax.tokens import canonical

Space = Literal["term", "type", "label", "module"]
# An entry is the label of a written row; a declaration, the name that a top-level one starts with.
Role = Literal["declaration", "binder", "entry", "use"]
Named = hir.Name | hir.Variable | hir.TypeName | hir.TypeLabel

# What may stand around a name: backquotes, a qualifier, an operator's parentheses.
_DRESSED = re.compile(r"`?(?:(?P<module>[^\W\d][\w.]*)\.)?\(?(?P<name>[^()`]+)\)?`?")


class Binder(NamedTuple):
    """A local name. A definition's outer type variables have theirs in its signature."""

    name: hir.Name
    # The lambda, `let` or quantifier that binds it.
    construct: hir.Node
    space: hir.Namespace


class Mention(NamedTuple):
    node: Named
    # Without a qualifier, backquotes or an operator's parentheses, but with a label's quote.
    span: Span
    space: Space
    role: Role
    # None for labels, modules and top-level names. A binder's is itself.
    binder: Binder | None = None

    @property
    def text(self) -> str:
        """In NFC, and without a label's quote."""
        return self.node.text


class Names(NamedTuple):
    # In source order.
    mentions: list[Mention]
    # Those that are in force in the declaration, whether written or implicit.
    binders: dict[hir.Name, Binder]
    # Those of the signature, by their texts.
    outer: dict[str, Binder]

    def binder_of(self, use: hir.Variable | hir.TypeName) -> Binder | None:
        if use.binder is not None:
            return self.binders[use.binder]
        return self.outer.get(use.text) if type(use) is hir.TypeName and not use.module else None


def mentions(engine: Engine, declaration: Declaration, *, keep: bool = True) -> list[Mention]:
    """Every name and label of a declaration in source order, even if it does not parse."""
    kept = names_in(declaration, keep=keep).mentions
    if isinstance(declaration.node, hir.Import):
        return sorted([*kept, *_listed(engine, declaration.module, declaration.node)], key=start_of)
    if not declaration.parsed.problems:
        return kept
    return sorted([*kept, *_skipped(engine, declaration)], key=start_of)


def _listed(engine: Engine, module: Module, node: hir.Import) -> Iterator[Mention]:
    """A name in an import's list stands for a term, a type or both, as its module gives them."""
    for imported in node.modules:
        target = engine.linker.target(module, imported.name.text) if imported.names else None
        for name, space in product(imported.names or (), BODY):
            if target and engine.resolve(target, space, name.text):
                use = hir.Variable(name.start, name.end, name.text, None, imported.name.text)
                yield Mention(use, name.span, space, "use")


def start_of(mention: Mention) -> int:
    return mention.span.start


def signature_of(declaration: Declaration) -> Declaration | None:
    if declaration.sort != "definition":
        return None
    return declaration.module.declared("signature", declaration.name)


def scoped_variables(signature: Declaration) -> tuple[Binder, ...]:
    """The variables of a signature that are in force in its definition too."""
    node = signature.node
    scoped = node.scoped if isinstance(node, hir.Signature) else ()
    return tuple(names_in(signature).binders[name] for name in scoped)


# With the trees that they were found in.
_known: WeakKeyDictionary[Declaration, tuple[object, Names]] = WeakKeyDictionary()


def names_in(declaration: Declaration, *, keep: bool = True) -> Names:
    trees, known = trees_of(declaration), _known.get(declaration)
    if known is not None and known[0] == trees:
        return known[1]
    signature = signature_of(declaration)
    outer = scoped_variables(signature) if signature else ()
    names = Names([], {}, {each.name.text: each for each in outer})
    for node, space, role, binder in _named(declaration, names):
        names.mentions.extend(_written(declaration.text, node, space, role, binder))
    names.mentions.sort(key=start_of)
    if keep:
        _known[declaration] = trees, names
    return names


def trees_of(declaration: Declaration) -> object:
    """What its names are found in: its own tree, and its signature's."""
    signature = signature_of(declaration)
    return declaration.node, signature and signature.node


def _named(
    declaration: Declaration, names: Names
) -> Iterator[tuple[Named, Space, Role, Binder | None]]:
    """It notes each binder in `names`, which is before any of its uses."""
    entries: set[hir.Node] = set()
    for node in descendants(declaration.node):
        if isinstance(node, hir.Variable | hir.TypeName):
            yield node, space_of(node), "use", names.binder_of(node)
        elif isinstance(node, hir.TypeLabel):
            yield node, "label", "entry" if node in entries else "use", None
        elif isinstance(node, hir.RowEntry):
            entries.add(node.label)
        elif isinstance(node, hir.ImportedModule):
            yield node.name, "module", "use", None
        elif isinstance(node, hir.Fixity):
            yield node.name, "term", "use", None
        elif isinstance(node, hir.Declaration) and hasattr(node, "name"):
            yield node.name, NAMESPACE[declaration.sort], "declaration", None
        for binder, is_implicit in _bound_by(node):
            names.binders[binder.name] = binder
            if not is_implicit:
                yield binder.name, binder.space, "binder", binder


def space_of(use: hir.Variable | hir.TypeName) -> hir.Namespace:
    return "term" if isinstance(use, hir.Variable) else "type"


def _bound_by(node: hir.Node) -> Iterator[tuple[Binder, bool]]:
    """Also those that a later binder of the same construct shadows."""
    types: tuple[hir.TypeBinder, ...] = getattr(node, "binders", ())
    if isinstance(node, hir.Let):
        yield Binder(node.name, node, "term"), False
    elif isinstance(node, hir.Lambda):
        yield from ((Binder(each.name, node, "term"), False) for each in node.parameters)
        types = tuple(hidden for each in node.parameters for hidden in each.hidden)
    for each in types:
        yield Binder(each.name, node, "type"), each.is_implicit


def _written(
    text: str, node: Named, space: Space, role: Role, binder: Binder | None
) -> Iterator[Mention]:
    """`_`, and the names that lowering or recovery made up, are left out."""
    start, end = span = node.span
    written = text[start:end]
    if node.is_implicit or node.text == "" or (node.text == "_" and space != "label"):
        return
    if space == "module" or canonical(written[space == "label" :]) == bare(node.text):
        yield Mention(node, span, space, role, binder)
    elif (parts := _DRESSED.fullmatch(written)) and canonical(parts["name"]) == bare(node.text):
        if parts["module"]:
            where = Span(*(start + each for each in parts.span("module")))
            yield Mention(hir.Name(*where, canonical(parts["module"])), where, "module", "use")
        span = Span(*(start + each for each in parts.span("name")))
        yield Mention(node, span, space, role, binder)


def bare(name: str) -> str:
    """An operator's name without its parentheses."""
    return name.strip("()")


def _skipped(engine: Engine, declaration: Declaration) -> Iterator[Mention]:
    """The names and labels that recovery left out of the tree, which a rename must not miss."""
    names = names_in(declaration)
    # By their ends, since a label with a mistyped quote is two tokens.
    known = {end for each in names.mentions for end in (each.span.end, each.node.end)}
    last_kept = max(known, default=0)
    binders: dict[str, list[Binder]] = {text: [each] for text, each in names.outer.items()}
    for binder in names.binders.values():
        binders.setdefault(binder.name.text, []).append(binder)

    def is_around(binder: Binder, start: int) -> bool:
        is_inside = binder.name.end <= start and min(start, last_kept) <= binder.construct.end
        return is_inside or binder.name not in names.binders

    for kind, written, start, end in declaration.module.dialect.scan(declaration.text):
        name, span = canonical(written), Span(start, end)
        if kind == "LABEL" and end not in known:
            yield Mention(hir.TypeLabel(start, end, name[1:]), span, "label", "use")
        elif kind == "NAME" and end not in known and not _is_kind(declaration.text, name, span):
            around = [each for each in binders.get(name, ()) if is_around(each, start)]
            space = around[-1].space if around else _likely_space(engine, declaration, name)
            node = (hir.Variable if space == "term" else hir.TypeName)(start, end, name)
            yield Mention(node, span, space, "use", around[-1] if around else None)
        elif kind in ("QUALIFIED", "OPERATOR", "OPERATOR_NAME") and end not in known:
            parts = _DRESSED.fullmatch(name)
            text, module = (parts["name"], parts["module"] or "") if parts else ("", "")
            text = text if text[:1].isalpha() else f"({text})"
            use = hir.Variable(start, end, text, None, module)
            space = "term" if declaration.sort == "definition" else "type"
            yield from _written(declaration.text, use, space, "use", None)


def _is_kind(text: str, name: str, span: Span) -> bool:
    """The names `R` and `L` are kinds too."""
    before, after = text[: span.start].rstrip(), text[span.end :].lstrip()
    if name == "R":
        return after.startswith("[") and before.endswith((":", "[", "(", "->", "→"))
    return name == "L" and before.endswith((":", "R["))


def _likely_space(engine: Engine, declaration: Declaration, name: str) -> hir.Namespace:
    if declaration.sort not in ("definition", None):
        return "type"
    is_term = engine.resolve(declaration, "term", name)
    return "type" if not is_term and engine.resolve(declaration, "type", name) else "term"
