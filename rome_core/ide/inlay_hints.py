"""Inlay hints: what inference found for the annotations and type arguments that were left out."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Literal, NamedTuple

from rome_core.analysis.engine import Engine, Examined
from rome_core.ide.display import SHORT, Display, is_known
from rome_core.ide.remembering import remembered
from rome_core.infer.facts import Facts
from rome_core.project.modules import Declaration, Module
from rome_core.syntax import tree
from rome_core.syntax.walk import descendants
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.types.printing import ELLIPSIS, is_abridged
from rome_core.types.printing.phrasing import Visible
from rome_core.workspace.workspace import query

Sort = Literal["type", "kind", "type argument"]

_LONGEST = 30


class InlayHint(NamedTuple):
    offset: int
    sort: Sort
    # As it would be written: `: Nat`, or `[Nat]`.
    label: str
    # More of it, if the label is abridged.
    tooltip: str = ""


@query
def inlay_hints(
    engine: Engine,
    module: Module,
    start: int,
    end: int,
    *,
    types: bool = True,
    kinds: bool = False,
    type_arguments: bool = False,
) -> list[InlayHint]:
    """Those within a span, in order."""
    wanted = (types, kinds, type_arguments)
    found, visible = [], cache(engine.shows(module))
    for declaration in module.declarations:
        offset = declaration.start
        if offset > end:
            break
        if declaration.end >= start and (kinds or declaration.sort == "definition"):
            engine.checkpoint()
            gather = partial(_hints, engine, declaration, *wanted)
            hints = remembered(engine, declaration, (InlayHint, wanted), visible, gather)
            found += [
                hint._replace(offset=offset + hint.offset)
                for hint in hints
                if start <= offset + hint.offset <= end
            ]
    return found


def _hints(
    engine: Engine,
    declaration: Declaration,
    types: bool,
    kinds: bool,
    type_arguments: bool,
    visible: Visible,
) -> list[InlayHint]:
    if declaration.tree is None:
        return []
    examined = engine.examine(declaration)
    facts, found = examined.facts, []
    if kinds and not declaration.module.declared("kind", declaration.name):
        found += _synonym_kind(examined)
    given: dict[tree.Node, int] = {}
    for node in descendants(declaration.tree):
        if types:
            found += _binder_types(node, facts, visible)
        if kinds:
            found += _binder_kinds(node, facts)
        if type_arguments and isinstance(node, tree.Call):
            given[node.head] = sum(isinstance(each, tree.TypeArgument) for each in node.arguments)
        if type_arguments and isinstance(node, tree.Variable | tree.Constant):
            found += [] if given.get(node) else _type_arguments(node, facts, visible)
    return sorted(found)


def _binder_types(node: tree.Node, facts: Facts, visible: Visible) -> Iterator[InlayHint]:
    match node:
        case tree.Lambda():
            groups = [group.names for group in node.binders if not group.type]
        case tree.Definition():
            groups = [node.parameters]
        case tree.Let(annotation=None):
            groups = [(node.name,)]
        case _:
            return
    for name, is_last in ((name, name is names[-1]) for names in groups for name in names):
        type_ = facts.binders.get(name)
        if type_ is not None and is_known(type_) and name.text != "_":
            display = _display_at(node.body, facts, visible)
            label = _brief(display, type_)
            tooltip = display.typing(name.text, type_, 4 * SHORT) if is_abridged(label) else ""
            # Without the comma, the next name would read as an argument of this type.
            yield InlayHint(name.end, "type", f": {label}{'' if is_last else ','}", tooltip)


def _synonym_kind(examined: Examined) -> list[InlayHint]:
    """With parameters on the left, it is their kinds that are shown."""
    definition, synonym = examined.tree, examined.type
    if not isinstance(definition, tree.TypeDefinition) or definition.parameters:
        return []
    if not isinstance(synonym, t.Synonym) or synonym.is_erroneous:
        return []
    return [_kind_hint(definition.name, synonym)]


def _binder_kinds(node: tree.Node, facts: Facts) -> list[InlayHint]:
    match node:
        case tree.TypeBinders(names=names, kind=None) | tree.TypeDefinition(parameters=names):
            return [_kind_hint(name, facts.types[name]) for name in names if name in facts.types]
    return []


def _kind_hint(name: tree.Name, type_: t.Type) -> InlayHint:
    kind = show_kind(type_.kind)
    return InlayHint(name.end, "kind", f": {_cut(kind)}", kind if len(kind) > _LONGEST else "")


def _type_arguments(use: tree.Term, facts: Facts, visible: Visible) -> Iterator[InlayHint]:
    fact = facts.terms.get(use)
    if fact is not None and fact.type_arguments:
        display = _display_at(use, facts, visible)
        shown = [f"[{_brief(display, argument)}]" for _, argument in fact.type_arguments]
        named = [
            display.block(argument, after=f"{name} = ", limit=2 * SHORT)
            for name, argument in fact.type_arguments
        ]
        label = _cut(" ".join(shown), 2 * _LONGEST)
        yield InlayHint(use.end, "type argument", label, "\n".join(named))


def _display_at(term: tree.Term, facts: Facts, visible: Visible) -> Display:
    fact = facts.terms.get(term)
    return Display(visible, fact.surroundings.type_variables if fact else ())


def _brief(display: Display, type_: t.Type) -> str:
    """The printer's limit is rough, so it is lowered until the text fits."""
    for limit in (2 * _LONGEST, _LONGEST, _LONGEST // 2):
        if len(text := display.line(type_, limit)) <= _LONGEST:
            break
    return _cut(text)


def _cut(text: str, length: int = _LONGEST) -> str:
    return text if len(text) <= length else text[: length - 1].rstrip() + ELLIPSIS
