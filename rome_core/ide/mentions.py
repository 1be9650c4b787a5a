"""The names and labels written in one declaration, and the local binder that each refers to."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.names import resolve
from rome_core.syntax.rome.tokens import canonical, scan
from rome_core.syntax.walk import descendants

Space = Literal["term", "type", "label", "module"]
# An entry is the label of a written row; a declaration, the name that a top-level one starts with.
Role = Literal["declaration", "binder", "entry", "use"]


class Binder(NamedTuple):
    """A local name. A definition's outer type variables have theirs in its signature."""

    name: tree.Name
    # The lambda, `let`, quantifier or declaration with parameters that binds it.
    construct: tree.Node
    # Where it is in force, in the text that holds `name`.
    scope: Span


class Mention(NamedTuple):
    node: tree.Name | tree.Variable | tree.TypeName | tree.TypeLabel
    space: Space
    role: Role
    # None for labels, modules and top-level names. A binder's is itself.
    binder: Binder | None = None

    @property
    def text(self) -> str:
        """In NFC, and without a label's quote."""
        return self.node.text

    @property
    def span(self) -> Span:
        return self.node.span


def mentions_in(
    declaration: tree.Declaration, text: str, outer: Iterable[Binder] = ()
) -> list[Mention]:
    """In source order. `_`, and the names that recovery made up, are left out."""
    binders = {binder.name: binder for binder in outer}
    bound = resolve(declaration, list(binders))
    entries: set[tree.Node] = set()
    found = list(_declared(declaration))
    for node in descendants(declaration):
        if isinstance(node, tree.Variable | tree.TypeName):
            binder = binders[bound[node]] if node in bound else None
            space: Space = "term" if isinstance(node, tree.Variable) else "type"
            found.append(Mention(node, space, "use", binder))
        elif isinstance(node, tree.TypeLabel):
            found.append(Mention(node, "label", "entry" if node in entries else "use"))
        elif isinstance(node, tree.RowEntry):
            entries.add(without_parentheses(node.label))
        else:
            for new in _bound_by(node):
                binders[new.name] = new
                found.append(Mention(new.name, space_of(new), "binder", new))
    return in_order(mention for mention in found if _is_written(mention, text))


def in_order(mentions: Iterable[Mention]) -> list[Mention]:
    return sorted(mentions, key=_start)


def skipped_in(
    declaration: tree.Declaration | None,
    text: str,
    kept: Sequence[Mention],
    outer: Sequence[Binder],
    likely_space: Callable[[str], Space],
) -> Iterator[Mention]:
    """The names and labels that recovery left out of the tree, which a rename must not miss."""
    nodes = descendants(declaration) if declaration else ()
    kinds = {node.start for node in nodes if isinstance(node, tree.KindAtom | tree.KindRow)}
    # By their ends, since a label with a mistyped quote is two tokens.
    known = {mention.node.end for mention in kept}
    inner = [mention.binder for mention in kept if mention.binder and mention.role == "binder"]
    binders: dict[str, list[Binder]] = {}
    for each in inner:
        binders.setdefault(each.name.text, []).append(each)
    last_kept = max((mention.node.end for mention in kept), default=0)
    for kind, written, start, end in scan(text):
        if start in kinds or end in known:
            continue
        name = canonical(written)
        if kind == "LABEL":
            yield Mention(tree.TypeLabel(start, end, name[1:]), "label", "use")
        elif kind == "NAME":
            around = [each for each in outer if each.name.text == name] + [
                each
                for each in binders.get(name, ())
                if each.name.end <= start and min(start, last_kept) <= each.scope.end
            ]
            binder = around[-1] if around else None
            space = space_of(binder) if binder else likely_space(name)
            node = (tree.Variable if space == "term" else tree.TypeName)(start, end, name)
            yield Mention(node, space, "use", binder)


def mention_at(mentions: Sequence[Mention], offset: int) -> Mention | None:
    """A cursor just after a name is on it too, unless another starts there."""
    index = bisect_right(mentions, offset, key=_start) - 1
    return mentions[index] if index >= 0 and offset <= mentions[index].node.end else None


def space_of(binder: Binder) -> Literal["term", "type"]:
    binds_terms = isinstance(binder.construct, tree.Lambda | tree.Let | tree.Definition)
    return "term" if binds_terms else "type"


def without_parentheses(type_: tree.Type) -> tree.Type:
    while isinstance(type_, tree.TypeParens):
        type_ = type_.inner
    return type_


def _declared(declaration: tree.Declaration) -> Iterator[Mention]:
    match declaration:
        case tree.Import():
            yield from (Mention(name, "module", "use") for name in declaration.modules)
        case tree.KindSignature() | tree.TypeDefinition():
            yield Mention(declaration.name, "type", "declaration")
        case tree.Signature() | tree.Definition():
            yield Mention(declaration.name, "term", "declaration")


def _bound_by(node: tree.Node) -> list[Binder]:
    names: Iterable[tree.Name]
    match node:
        case tree.Lambda() | tree.TypeAbstraction() | tree.TypeForall() | tree.TypeLambda():
            names = [name for group in node.binders for name in group.names]
        case tree.Definition() | tree.TypeDefinition():
            names = node.parameters
        case tree.Let():
            names = [node.name]
        case _:
            return []
    return [Binder(name, node, node.body.span) for name in names]


def _is_written(mention: Mention, text: str) -> bool:
    if mention.space == "module":
        return True
    written = canonical(text[mention.node.start : mention.node.end])
    if mention.space == "label":
        return bool(mention.text) and written[1:] == mention.text
    return mention.text not in ("", "_") and written == mention.text


def _start(mention: Mention) -> int:
    return mention.node.start
