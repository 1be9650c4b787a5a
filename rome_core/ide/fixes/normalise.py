"""Replaces a written type by its normal form."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import scoped_variables, signature_of
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.spans import Span
from rome_core.hir.source_map import locals_at
from rome_core.ide.excerpts import excerpt
from rome_core.ide.fixes.editing import Edit, Fix, indent_to, line_before, path_to, replace
from rome_core.ide.fixes.trials import (
    adds_errors,
    breaks_a_user,
    can_be_tried,
    errors_in,
    tried,
    under,
)
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.rome.formatting import WIDTH
from rome_core.syntax.rome.parser import parse_type
from rome_core.syntax.rome.tokens import scan
from rome_core.types import syntax as t
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import same_kind
from rome_core.types.printing import is_abridged, show_normal_form, show_type

_LONGEST = 5_000
_WORK_ON_A_COMPARISON = 100_000
_ATOMS = (tree.TypeName, tree.TypeLabel, tree.TypeString, tree.TypeParens, tree.TypeRow)
_APPLICATIONS = (tree.TypeApply, tree.TypeFormer, tree.TypeSingleton, tree.TypeMap)


def rewrites(engine: Engine, declaration: Declaration, span: Span) -> Iterator[Fix]:
    """For the type at the span, with any arguments that it has, and for the whole type there."""
    path = path_to(declaration, span)
    depths = [depth for depth, node in enumerate(path) if isinstance(node, tree.Type)]
    if not depths or declaration.syntax_problems:
        return
    inner = depths[-1]
    while _is_operator_of(path[inner], path[inner - 1]):
        inner -= 1
    for depth in dict.fromkeys((inner, depths[0])):
        parent, node = path[depth - 1 : depth + 1]
        assert isinstance(node, tree.Type)
        type_ = engine.examine(declaration).facts.types.get(node)
        if type_ and (flat := _normal_form(declaration, node, type_)):
            edit = _placed(declaration, node, type_, flat, parent)
            if not can_be_tried(declaration) or _is_harmless(engine, declaration, edit):
                title = f"Replace `{excerpt(declaration, node.span)}` by its normal form"
                yield Fix(title, (edit,), is_rewrite=True)


def _is_harmless(engine: Engine, declaration: Declaration, edit: Edit) -> bool:
    """A synonym may be all that fixes a variable's kind, or that tells inference what is meant."""
    old, new = engine.examine(declaration), tried(engine, declaration, [edit])
    if adds_errors(errors_in(old.problems), errors_in(new.problems)):
        return False
    if old.type and new.type and not _are_equivalent(old.type, new.type):
        return False
    if declaration.sort != "signature" or new.type is None:
        return True
    definition = declaration.module.declared("definition", declaration.name)
    if definition and can_be_tried(definition):
        before = errors_in(old.problems + engine.examine(definition).problems)
        if adds_errors(before, errors_in(under(engine, new, definition).problems)):
            return False
    return not breaks_a_user(engine, declaration, new.type)


def _are_equivalent(old: t.Type, new: t.Type) -> bool:
    """An error leaves nothing to compare."""
    if t.is_erroneous(old):
        return True
    try:
        with limited_to(_WORK_ON_A_COMPARISON):
            return same_kind(old.kind, new.kind) and convertible(evaluate(old), evaluate(new))
    except BudgetExceeded:
        return False


def _is_operator_of(node: tree.Node, parent: tree.Node) -> bool:
    is_applied = isinstance(parent, tree.TypeApply) and parent.function is node
    return is_applied or isinstance(parent, tree.TypeMap)


def _normal_form(declaration: Declaration, node: tree.Type, type_: t.Type) -> str | None:
    """On one line. None if it is written so already, or cannot be written here."""
    if t.is_erroneous(type_) or not _can_be_named(declaration, node, type_):
        return None
    written = declaration.text[node.start : node.end]
    flat = show_normal_form(type_, limit=_LONGEST)
    is_redex = any(token.kind in ("\\", "+", "-", "*") for token in scan(written))
    is_normal = _words(flat) == _words(written) or (not is_redex and flat == show_type(type_))
    has_comment = any(token.kind == "COMMENT" for token in scan(written))
    return None if is_abridged(flat) or is_normal or has_comment else flat


def _placed(
    declaration: Declaration, node: tree.Type, type_: t.Type, flat: str, parent: tree.Node
) -> Edit:
    """One that is too long for its line is laid out, on a new line if it would start far in."""
    left, right = ("", "") if _stands_bare(flat, node, parent) else "()"
    before, start, opening = line_before(declaration, node.start), node.start, ""
    if len(before) + len(flat) <= WIDTH:
        return replace(declaration, node.span, f"{left}{flat}{right}")
    indent = indent_to(declaration, node.start)
    if len(before.lstrip()) > WIDTH // 4:
        indent = before[: len(before) - len(before.lstrip())] + "    "
        start, opening = start - (len(before) - len(before.rstrip())), f"\n{indent}"
    indent = indent[: WIDTH // 2] + " " * len(left)
    laid_out = show_normal_form(type_, width=WIDTH - len(indent), limit=_LONGEST)
    text = opening + left + laid_out.replace("\n", f"\n{indent}") + right
    return replace(declaration, (start, node.end), text)


def _words(text: str) -> list[str]:
    named = ("NAME", "LABEL")
    kept = (token for token in scan(text) if token.kind not in ("(", ")"))
    return [token.text if token.kind in named else token.kind for token in kept]


def _can_be_named(declaration: Declaration, node: tree.Type, type_: t.Type) -> bool:
    """In a signature, `x + y` stands for a variable that has no name."""
    assert declaration.node is not None
    signature = signature_of(declaration)
    outer = [binder.name for binder in scoped_variables(signature)] if signature else []
    names = [each.name for each in type_.free]
    bound = locals_at(declaration.node, node.start, outer).types
    has_sum = any(token.kind == "+" for token in scan(declaration.text[node.start : node.end]))
    is_plain = all(isinstance(each, t.Var) for each in type_.free) and not (has_sum and names)
    return is_plain and len(set(names)) == len(names) and all(name in bound for name in names)


def _stands_bare(text: str, replaced: tree.Type, parent: tree.Node) -> bool:
    new = parse_type(text).tree
    if isinstance(new, _ATOMS):
        return True
    if isinstance(parent, (*_APPLICATIONS, tree.Singleton)):
        return False
    if isinstance(parent, tree.RowEntry):
        return replaced is parent.type
    is_left_of_arrow = isinstance(parent, tree.TypeArrow) and replaced is parent.parameter
    if is_left_of_arrow or isinstance(parent, tree.Predicate | tree.TypeSum | tree.TypeComplement):
        return isinstance(new, _APPLICATIONS)
    # A binder's annotation ends at a comma or a dot, which a quantifier or a context could take.
    return not isinstance(parent, tree.Binders) or isinstance(new, _APPLICATIONS)
