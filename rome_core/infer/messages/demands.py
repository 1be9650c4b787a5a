"""Why a type is expected of a term, and the place to show for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeGuard

from rome_core import hir
from rome_core.base.problems import Related
from rome_core.base.spans import Site
from rome_core.infer.context import Context
from rome_core.infer.messages.words import ordinal
from rome_core.infer.unify.store import flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.syntax import Origin
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.elaborate.spines import Pending

_JOINS = {"^": "`^` joins strings", "++": "`++` joins records", "|": "`|` joins handlers of cases"}


class Around(NamedTuple):
    """The term that makes a demand of its part, and what is demanded of that term in turn."""

    node: hir.Term
    expected: Value
    demand: Demand | None
    arguments: Sequence[Pending] = ()


class Demand(NamedTuple):
    """Why a type is expected, and the signature, term or row that says so."""

    reason: Literal["signature", "annotation", "argument", "operand", "entry", "opening", "numeral"]
    source: object
    number: int = 0
    around: Around | None = None


def is_run(node: object) -> TypeGuard[hir.Chain]:
    """Whether it is written with operators, as a record is not."""
    return isinstance(node, hir.Chain) and not node.is_record


def name_of(node: hir.Term) -> str | None:
    return node.text if isinstance(node, hir.Variable | hir.Constant) else None


def is_part_itself(node: hir.Term, demand: Demand | None) -> bool:
    """Whether the term is the very argument or operand, and not a lambda's body inside it."""
    if demand is None or demand.around is None:
        return False
    if is_run(demand.source) and demand.reason == "operand":
        return any(operand is node for operand in demand.source.operands)
    return any(argument.node is node for argument in demand.around.arguments)


def related_to(
    context: Context, node: hir.Term, expected: Value, demand: Demand | None
) -> tuple[Related, ...]:
    """The written type that the expectation comes from, or else the term that makes it."""
    site = context.solver.report.site
    match _written_demand(expected, demand) or demand:
        case Demand("signature", Site() as signature):
            return (Related(signature, "the signature says what is expected"),)
        case Demand("annotation", hir.Node() as written):
            return (Related(site(written.extent), "the annotation says what is expected"),)
        case Demand("argument", hir.Variable() | hir.Constant() as head, number):
            where = "as" if is_part_itself(node, demand) else "within"
            message = f"`{head.text}` expects that {where} its {ordinal(number)} argument"
            return (Related(site(head.span), message),)
        case Demand("operand", hir.Chain(is_record=False) as chain) if is_part_itself(node, demand):
            before = [span for span in chain.operator_spans if span.start < node.start]
            return (
                Related(site((before or chain.operator_spans[:1])[-1]), _JOINS[chain.operator]),
            )
        case Demand("entry", v.Labelled() as row) if origin := _declared_entry(row, demand):
            return (Related(origin.site, "its type is given here"),)
    return ()


def enclosing(demand: Demand | None) -> Iterator[Around]:
    while demand is not None and demand.around is not None:
        yield demand.around
        demand = demand.around.demand


def _written_demand(expected: Value, demand: Demand | None) -> Demand | None:
    """In `if c a b` or `case l (\\x. a)`, what is expected of `a` is what is of the whole."""
    if not flexible_head(expected):
        return None
    for around in enclosing(demand):
        if not _gives(around.expected, force(expected)):
            return None
        if around.demand is not None and around.demand.reason in ("signature", "annotation"):
            return around.demand
        if not _ends_in_a_variable(around.expected):
            return None
    return None


def _gives(function: Value, result: Value) -> bool:
    while force(function) is not result:
        if type(shape := head_normal(function)) is not v.Arrow:
            return False
        function = shape.result
    return True


def _ends_in_a_variable(type_: Value) -> bool:
    while type(type_) is v.Arrow:
        type_ = type_.result
    return flexible_head(type_) is not None


def _declared_entry(row: v.Labelled, demand: Demand | None) -> Origin | None:
    """Where the row that a record is checked against gives this field."""
    label = head_normal(row.label)
    for around in enclosing(demand):
        shape = head_normal(around.expected)
        whole = head_normal(shape.row) if type(shape) is v.Xi else None
        if type(label) is not v.Label or type(whole) is not v.Literal:
            continue
        if (origin := whole.origins.get(label.name)) is not None and origin.is_entry:
            return origin
        if around.demand is None or around.demand.reason != "operand":
            break
    return None
