"""Inlay hints: what inference found for the annotations and type arguments that were left out."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby, zip_longest
from typing import Literal, NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine, Examined
from rome_core.hir.source_map import descendants
from rome_core.ide.display import SHORT, Display, displays_in, is_known, remembered
from rome_core.infer.facts import Facts
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.printer import Level, level_of_printed
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.types.printing import ELLIPSIS, Printed
from rome_core.workspace.queries import file_query

Sort = Literal["type", "kind", "type argument"]

_LONGEST = 30
_SLOW_TO_CHECK = 500


class InlayHint(NamedTuple):
    offset: int
    sort: Sort
    # As it would be written: `: Nat`, `[Nat]` or `@Nat`.
    label: str
    # More of it, if the label is abridged.
    tooltip: str = ""


@file_query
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
    found, display_for = [], displays_in(engine, module)
    for declaration in module.declarations:
        offset = declaration.start
        if offset > end:
            break
        if declaration.end >= start and (kinds or declaration.sort == "definition"):
            engine.checkpoint()
            gather = partial(_hints, engine, declaration, *wanted)
            hints = remembered(
                engine, declaration, (InlayHint, wanted), display_for(declaration), gather
            )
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
    outer: Display,
) -> list[InlayHint]:
    if declaration.node is None:
        return []
    # The hints are remembered, so the facts are worth keeping only if a hover would miss them.
    examined = engine.examine(declaration, keep=len(declaration.text) > _SLOW_TO_CHECK)
    facts, found = examined.facts, []
    if kinds and not declaration.module.declared("kind", declaration.name):
        found += _synonym_kind(examined)
    # The heads that have type arguments, or have no room for them.
    given: dict[hir.Node, bool] = {}
    for node in descendants(declaration.node):
        if types:
            found += _binder_types(declaration.text, node, facts, outer)
        if kinds:
            found += _binder_kinds(node, facts)
        if type_arguments and isinstance(node, hir.Call):
            is_infix = node.head.start > node.start
            given[node.head] = is_infix or any(type(a) is hir.TypeArgument for a in node.arguments)
        is_open = type_arguments and not node.is_implicit and not given.get(node)
        if is_open and isinstance(node, hir.Variable | hir.Constant):
            found += _type_arguments(declaration.module, node, facts, outer)
    return sorted(found)


def _binder_types(text: str, node: hir.Node, facts: Facts, outer: Display) -> Iterator[InlayHint]:
    if isinstance(node, hir.Lambda):
        runs = groupby(node.parameters, key=lambda each: each.type is None)
        groups = [[each.name for each in run] for is_bare, run in runs if is_bare]
    elif isinstance(node, hir.Let) and node.annotation is None:
        groups = [[node.name]]
    else:
        return
    for name, following in (pair for names in groups for pair in zip_longest(names, names[1:])):
        type_ = facts.binders.get(name)
        if type_ is not None and is_known(type_) and name.text != "_" and not name.is_implicit:
            display = _display_at(node.body, facts, outer)
            printed, brief = _brief(display, type_)
            is_whole = not printed.is_abridged and len(brief) <= _LONGEST
            tooltip = "" if is_whole else display.typing(name.text, type_, 4 * SHORT)
            # Without the comma, the next name would read as an argument of this type.
            comma = "," * bool(following and "," not in text[name.end : following.start])
            yield InlayHint(name.end, "type", f": {_cut(brief)}{comma}", tooltip)


def _synonym_kind(examined: Examined) -> list[InlayHint]:
    """With parameters on the left, it is their kinds that are shown."""
    definition, synonym = examined.node, examined.type
    if not isinstance(definition, hir.TypeDefinition) or definition.body.is_implicit:
        return []
    if not isinstance(synonym, t.Synonym) or synonym.is_erroneous:
        return []
    return [_kind_hint(definition.name, synonym)]


def _binder_kinds(node: hir.Node, facts: Facts) -> list[InlayHint]:
    if not isinstance(node, hir.TypeBinder) or node.kind or node.is_implicit:
        return []
    return [_kind_hint(node.name, facts.types[node.name])] if node.name in facts.types else []


def _kind_hint(name: hir.Name, type_: t.Type) -> InlayHint:
    kind = show_kind(type_.kind)
    return InlayHint(name.end, "kind", f": {_cut(kind)}", kind if len(kind) > _LONGEST else "")


def _type_arguments(
    module: Module, use: hir.Term, facts: Facts, outer: Display
) -> Iterator[InlayHint]:
    fact = facts.terms.get(use)
    if fact is not None and fact.type_arguments:
        display = _display_at(use, facts, outer)
        shown = [_as_argument(module, *_brief(display, each)) for _, each in fact.type_arguments]
        named = [
            display.block(argument, after=f"{name} = ", limit=2 * SHORT)
            for name, argument in fact.type_arguments
        ]
        label = _cut(" ".join(shown), 2 * _LONGEST)
        yield InlayHint(use.end, "type argument", label, "\n".join(named))


def _as_argument(module: Module, type_: Printed, text: str) -> str:
    text = _cut(text)
    if module.dialect.name == "rome":
        return f"[{text}]"
    return f"@{text}" if level_of_printed(type_) is Level.ATOM else f"@({text})"


def _display_at(term: hir.Term, facts: Facts, outer: Display) -> Display:
    around = facts.surroundings.get(term)
    return outer.within(around.type_variables if around else ())


def _brief(display: Display, type_: t.Type) -> tuple[Printed, str]:
    """The printer's limit is rough, so it is lowered until the text fits."""
    for limit in (2 * _LONGEST, _LONGEST, _LONGEST // 2):
        printed = display.printed(type_, limit)
        if len(text := printed.text()) <= _LONGEST:
            break
    return printed, text


def _cut(text: str, length: int = _LONGEST) -> str:
    return text if len(text) <= length else text[: length - 1].rstrip() + ELLIPSIS
