"""Checks of the declaration being typed, with a stand-in at the cursor.

Types flow into a call only once it has all its arguments, and into a handler once it has all its
cases. So a probe can be `finished`, with holes for those that are yet to come.
"""

from rome_core import hir
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model import Draft, spine_of
from rome_core.analysis.model.gaps import as_one_case, is_branching
from rome_core.analysis.trials.declarations import checked
from rome_core.base.records import NamedTuple
from rome_core.hir.source_map import children, path_at
from rome_core.infer.facts import Facts

# Stands in for a label that is yet to be chosen. It parses, as a bare quote does not.
BLANK_LABEL = "'_"


class Probe(NamedTuple):
    """A draft, checked with some text in the place of its own."""

    draft: Draft
    text: str
    cursor: int
    examined: Examined
    # The nodes at the cursor, outermost first.
    path: list[hir.Node]

    @property
    def has_type_errors(self) -> bool:
        errors = (each for each in self.examined.problems if each.severity == "error")
        return any(each.code not in ("syntax", "unclosed") for each in errors)


def probe(engine: Engine, draft: Draft, text: str, cursor: int) -> Probe:
    declaration = draft.rewritten(text)
    path = path_at(declaration.node, cursor)
    if path and isinstance(label := path[-1], hir.TypeLabel) and label.text == BLANK_LABEL[1:]:
        # Of a label with no text, inference notes which ones the types allow.
        label.text = ""
    examined = checked(engine, declaration, engine.declared_type(declaration), True)
    return Probe(draft, text, cursor, examined, path)


def finished(engine: Engine, typed: Probe) -> Probe:
    """Its text differs only after the cursor."""
    draft, text, cursor, examined, path = typed
    pieces, position = [], 0
    for parent, node, inner in reversed(list(zip(path, path[1:], [*path[2:], None], strict=False))):
        rest = _rest_of(node, parent, inner, examined.facts)
        if rest := rest + ")" * _is_unclosed(node):
            pieces += [text[position : node.end], rest]
            position = node.end
    if not any("?" in piece for piece in pieces[1::2]):
        return typed
    return probe(engine, draft, "".join(pieces) + text[position:], cursor)


def _is_unclosed(node: hir.Node) -> int:
    """The bracket that recovery puts in takes no room."""
    is_record = isinstance(node, hir.Chain) and node.is_record
    is_open = is_record and children(node)[-1].extent.end == node.end
    return is_open + (node.bracketed is not None and node.bracketed.end == node.end)


def _rest_of(node: hir.Node, parent: hir.Node, inner: hir.Node | None, facts: Facts) -> str:
    more_cases = "" if is_branching(parent) and not node.bracketed else " | ?"
    if is_branching(node):
        return more_cases
    if not isinstance(node, hir.Call):
        return ""
    if as_one_case(node) is node:
        return " ?" * (2 - len(node.arguments)) + more_cases
    use, whole = facts.terms.get(node.head), facts.terms.get(node)
    is_infix = node.head.start > node.start
    if use is None or whole is None or is_infix or inner is not node.arguments[-1]:
        return ""
    given = sum(isinstance(argument, hir.Term) for argument in node.arguments)
    taken, left = (len(spine_of(each).parameters) for each in (use.scheme or use.type, whole.type))
    return " ?" * (taken - given - left)
