"""Which cases or fields are wanted at a place: a hole is put there, and its type is read."""

from rome_core import hir
from rome_core.analysis.engine import Examined
from rome_core.infer.facts import TermFact
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate
from rome_core.types.readback import read_back
from rome_core.types.recursion import row_under, unrolled

GAP = "?unwritten'"


def gap_in(examined: Examined) -> TermFact | None:
    terms = examined.facts.terms
    return next((terms[n] for n in terms if isinstance(n, hir.Hole) and n.name == GAP[1:]), None)


def cases_wanted(gap: TermFact | None) -> dict[str, t.Type]:
    """Those that a handler in the gap must have, if they are known."""
    return _entries(_row_handled(gap))


def wants_an_open_handler(gap: TermFact | None) -> bool:
    """Whether its variant's row is known, and is no literal."""
    return not isinstance(_row_handled(gap), v.Literal | v.Unknown | None)


def fields_wanted(gap: TermFact | None) -> dict[str, t.Type]:
    return _entries(row_under("Pi", evaluate(gap.type))) if gap else {}


def _row_handled(gap: TermFact | None) -> v.Value | None:
    function = gap and unrolled(evaluate(gap.type))
    return row_under("Sigma", function.parameter) if isinstance(function, v.Arrow) else None


def _entries(row: v.Value | None) -> dict[str, t.Type]:
    entries = row.entries if isinstance(row, v.Literal) else {}
    return {label: read_back(entry) for label, entry in entries.items()}


def as_one_case(node: hir.Node) -> hir.Call | None:
    """`case l f`, as far as it has been typed, without a variant that it is applied to."""
    match node:
        case hir.Call(head=hir.Variable(text="case") as head, arguments=arguments):
            kept = arguments[:2]
            return (
                node if kept == arguments else hir.Call(head.start, kept[-1].extent.end, head, kept)
            )
    return None


def is_branching(node: hir.Node) -> bool:
    return isinstance(node, hir.Chain) and node.operator == "|"


def is_joining(node: hir.Node) -> bool:
    """A run of `++`, written as such or as a record."""
    return isinstance(node, hir.Chain) and node.operator == "++"


def labels_given(node: hir.Node) -> list[str]:
    """Those of the fields that a record has written out."""
    match node:
        case hir.Labelled(label=hir.Singleton(type=hir.TypeLabel(text=label))):
            return [label]
        case hir.Chain(operator="++"):
            return [label for part in node.operands for label in labels_given(part)]
    return []


def labels_handled(node: hir.Node) -> list[str]:
    """Those of the cases that a handler has written out."""
    match node:
        case hir.Call(head=hir.Variable(text="case"), arguments=[hir.Singleton(type=label), *_]):
            return [label.text] if isinstance(label, hir.TypeLabel) else []
        case hir.Chain(operator="|"):
            return [label for part in node.operands for label in labels_handled(part)]
    return []
