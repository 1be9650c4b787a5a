"""Which cases or fields are wanted at a place: a hole is put there, and its type is read."""

from rome_core.infer.facts import TermFact
from rome_core.project.engine import Examined
from rome_core.syntax import tree
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.readback import read_back

GAP = "?unwritten'"


def gap_in(examined: Examined) -> TermFact | None:
    holes = examined.facts.terms.items()
    return next((f for n, f in holes if isinstance(n, tree.Hole) and n.name == GAP[1:]), None)


def cases_wanted(gap: TermFact | None) -> dict[str, t.Type]:
    """Those that a handler in the gap must have, if they are known."""
    function = gap and head_normal(evaluate(gap.type))
    return _entries(function.parameter, "Sigma") if isinstance(function, v.Arrow) else {}


def fields_wanted(gap: TermFact | None) -> dict[str, t.Type]:
    return _entries(evaluate(gap.type), "Pi") if gap else {}


def _entries(value: v.Value, former: t.Former) -> dict[str, t.Type]:
    formed = head_normal(value)
    if not isinstance(formed, v.Xi) or formed.former != former:
        return {}
    row = head_normal(formed.row)
    entries = row.entries if isinstance(row, v.Literal) else {}
    return {label: read_back(entry) for label, entry in entries.items()}


def as_one_case(node: tree.Node) -> tree.Call | None:
    """`case l f`, as far as it has been typed, without a variant that it is applied to."""
    match node:
        case tree.Call(head=tree.Variable(text="case") as head, arguments=arguments):
            kept = arguments[:2]
            return node if kept == arguments else tree.Call(head.start, kept[-1].end, head, kept)
    return None


def is_branching(node: tree.Node) -> bool:
    return isinstance(node, tree.Chain) and node.operator == "|"
