"""A kind error that comes of a binder whose kind nothing determined, so that it became `*`."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.edits import Edit, insertion, shifted
from rome_core.base.graphs import postorder
from rome_core.base.lines import line_end_in
from rome_core.base.problems import Problem, Related, Replacement
from rome_core.diagnostics.findings import site_of
from rome_core.hir.source_map import descendants
from rome_core.infer.errors import Defaulted, WrongSingleton
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, Kind, KindMeta, RowKind, same_kind, show_kind

_Binding = hir.TypeForall | hir.TypeExists | hir.TypeLambda | hir.TypeAbstraction


def advised(
    engine: Engine, declaration: Declaration, clash: Defaulted, problem: Problem
) -> Problem:
    for owner, whole, var in _variables(engine, declaration):
        kind = _corrected(var.kind, clash)
        if same_kind(kind, var.kind) or not (found := _binder(owner, var.name)):
            continue
        binder, shown = found[1], show_kind(kind)
        cause = f"nothing says what kind `{var.name}` has, so it is `{show_kind(var.kind)}`"
        note = f"If `{var.name}` is meant to have the kind `{shown}`, say so where it is bound."
        is_said = isinstance(problem.finding, WrongSingleton) and bool(problem.notes)
        edits = _annotating(owner, *found, shown, show_kind(_corrected(whole.kind, clash)))
        moved = shifted(edits, owner.start - declaration.start)
        fix = Replacement(f"Give `{var.name}` the kind `{shown}`", moved)
        return problem._replace(
            notes=problem.notes if is_said else (*problem.notes, note),
            related=(Related(site_of(owner, binder.name.span), cause), *problem.related),
            replacements=(fix,) if edits and owner.module is declaration.module else (),
        )
    return problem


def _variables(engine: Engine, user: Declaration) -> Iterator[tuple[Declaration, t.Type, t.Var]]:
    """Those bound in its own signature and in the types of what it uses, with where they are."""
    used = (engine.resolve(user, *use) for use in user.uses)
    own = user.symbol if user.sort == "definition" else None
    for symbol in filter(None, (own, *used)):
        if symbol.namespace == "type":
            owner, whole = symbol.declaration, engine.synonym(symbol).body
        else:
            owner, whole = symbol.header or symbol.declaration, engine.term(symbol).type
        bound = (part.var for part in postorder(whole, t.parts) if isinstance(part, t.Binder))
        yield from ((owner, whole, var) for var in bound)


def _corrected(kind: Kind, clash: Defaulted) -> Kind:
    while isinstance(kind, KindMeta) and kind.solution is not None:
        kind = clash.wanted if kind is clash.unknown else kind.solution
    if isinstance(kind, ArrowKind):
        return ArrowKind(_corrected(kind.parameter, clash), _corrected(kind.result, clash))
    return RowKind(_corrected(kind.entry, clash)) if isinstance(kind, RowKind) else kind


def _binder(owner: Declaration, name: str) -> tuple[_Binding, hir.TypeBinder] | None:
    nodes = descendants(owner.node)
    found = [
        (node, binder)
        for node in nodes
        if isinstance(node, _Binding)
        for binder in node.binders
        if binder.name.text == name and binder.kind is None
    ]
    return found[0] if len(found) == 1 else None


def _annotating(
    owner: Declaration, node: _Binding, binder: hir.TypeBinder, kind: str, whole: str
) -> list[Edit]:
    text, name, is_ro = owner.text, binder.name, owner.module.dialect.name == "ro"
    if binder.is_implicit:
        return []
    if is_ro and isinstance(node, hir.TypeLambda | hir.TypeAbstraction):
        start = name.start - text[: name.start].endswith("@")
        return [insertion(start, "("), insertion(name.end, f" : {kind})")]
    if node.is_implicit and owner.sort == "type":
        newline = line_end_in(owner.module.text)
        margin = " " * owner.module.lines.position(owner.start)[1]
        return [insertion(0, f"type {owner.name} : {whole}{newline}{margin}")]
    # The annotation would be that of the names before it too, so commas part it from its group.
    names = [each.name for each in node.binders if not each.is_implicit]
    index = names.index(name)
    before, after = names[:index][-1:], names[index + 1 :][:1]
    edits = [insertion(each.end, ",") for each in before if "," not in text[each.end : name.start]]
    comma = "".join("," for each in after if "," not in text[name.end : each.start])
    return [*edits, insertion(name.end, f" : {kind}{comma}")]
