"""Replaces a written type by its normal form."""

from collections.abc import Iterator

from rome_core.ide.excerpts import excerpt
from rome_core.ide.fixes.editing import Fix, column_of, indent_to, path_to, replace
from rome_core.ide.targets import scoped_variables, signature_of
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.formatting import WIDTH
from rome_core.syntax.names import locals_at
from rome_core.syntax.parser import parse_type
from rome_core.syntax.places import Span
from rome_core.syntax.tokens import scan
from rome_core.types import syntax as t
from rome_core.types.printing import is_abridged, show_normal_form, show_type

_LONGEST = 5_000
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
        if isinstance(node, tree.Type) and (text := _normal_form(engine, declaration, node)):
            if not _stands_bare(text, node, parent):
                text = f"({text})"
            title = f"Replace `{excerpt(declaration, node)}` by its normal form"
            yield Fix(title, (replace(declaration, node.span, text),), is_rewrite=True)


def _is_operator_of(node: tree.Node, parent: tree.Node) -> bool:
    is_applied = isinstance(parent, tree.TypeApply) and parent.function is node
    return is_applied or isinstance(parent, tree.TypeMap)


def _normal_form(engine: Engine, declaration: Declaration, node: tree.Type) -> str | None:
    """None if it is written so already, or cannot be written here."""
    type_ = engine.examine(declaration).facts.types.get(node)
    if type_ is None or t.is_spoilt(type_) or not _can_be_named(declaration, node, type_):
        return None
    written = declaration.text[node.start : node.end]
    flat = show_normal_form(type_, limit=_LONGEST)
    is_redex = any(token.kind in ("\\", "+", "-", "*") for token in scan(written))
    is_normal = _words(flat) == _words(written) or (not is_redex and flat == show_type(type_))
    has_comment = any(token.kind == "COMMENT" for token in scan(written))
    if is_abridged(flat) or is_normal or has_comment:
        return None
    if column_of(declaration, node.start) + len(flat) <= WIDTH:
        return flat
    indent = indent_to(declaration, node.start)[: WIDTH // 2]
    laid_out = show_normal_form(type_, width=WIDTH - len(indent), limit=_LONGEST)
    return laid_out.replace("\n", f"\n{indent}")


def _words(text: str) -> list[str]:
    named = ("NAME", "LABEL")
    kept = (token for token in scan(text) if token.kind not in ("(", ")"))
    return [token.text if token.kind in named else token.kind for token in kept]


def _can_be_named(declaration: Declaration, node: tree.Type, type_: t.Type) -> bool:
    """In a signature, `x + y` stands for a variable that has no name."""
    assert declaration.tree is not None
    signature = signature_of(declaration)
    outer = [binder.name for binder in scoped_variables(signature)] if signature else []
    names = [each.name for each in type_.free]
    bound = locals_at(declaration.tree, node.start, outer).types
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
