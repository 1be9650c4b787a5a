"""Why a type is expected of a term, and the place to show for it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeGuard

from rome_core import hir
from rome_core.base.spans import Site
from rome_core.infer.blame import Parent, Reason
from rome_core.infer.context import Context
from rome_core.infer.errors import Expectation
from rome_core.infer.unify.store import flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.syntax import Origin
from rome_core.types.values import Value


def is_run(node: object) -> TypeGuard[hir.Chain]:
    """Whether it is written with operators, as a record is not."""
    return isinstance(node, hir.Chain) and not node.is_record


def name_of(node: hir.Term) -> str | None:
    return node.text if isinstance(node, hir.Variable | hir.Constant) else None


def is_part_itself(node: hir.Node, reason: Reason | None) -> bool:
    """Whether the term is the very argument or operand, and not a lambda's body inside it."""
    if reason is None or reason.parent is None:
        return False
    if is_run(reason.source) and reason.sort == "operand":
        return any(operand is node for operand in reason.source.operands)
    return any(argument.node is node for argument in reason.parent.arguments)


def expectation(
    context: Context, node: hir.Node, expected: Value, reason: Reason | None
) -> Expectation | None:
    """The written type that the expectation comes from, or else the term that makes it."""
    site = context.solver.report.site
    match _written_reason(expected, reason) or reason:
        case Reason("signature", Site() as signature):
            return Expectation("signature", signature)
        case Reason("annotation", hir.Node() as written):
            return Expectation("annotation", site(written.extent))
        case Reason("argument", hir.Variable(is_implicit=True) as head, number):
            is_told = head.text == "sel" or (head.text in ("con", "case") and number == 1)
            if is_told and is_part_itself(node, reason) and head.span != node.span:
                return Expectation("sugar", site(head.span), head.text, number)
        case Reason("argument", hir.Variable() | hir.Constant() as head, number):
            found = Expectation("argument", site(head.span), head.text, number)
            return found if is_part_itself(node, reason) else found._replace(sort="within argument")
        case Reason("operand", hir.Chain(is_record=False) as chain) if is_part_itself(node, reason):
            before = [span for span in chain.operator_spans if span.start < node.start]
            operator = (before or chain.operator_spans[:1])[-1]
            return Expectation("operand", site(operator), chain.operator)
        case Reason("entry", v.Labelled() as row) if origin := _declared_entry(row, reason):
            return Expectation("entry", origin.site)
    return None


def enclosing(reason: Reason | None) -> Iterator[Parent]:
    while reason is not None and reason.parent is not None:
        yield reason.parent
        reason = reason.parent.reason


def _written_reason(expected: Value, reason: Reason | None) -> Reason | None:
    """In `if c a b` or `case l (\\x. a)`, what is expected of `a` is what is of the whole."""
    if not flexible_head(expected):
        return None
    for parent in enclosing(reason):
        if not _gives(parent.expected, force(expected)):
            return None
        if parent.reason is not None and parent.reason.sort in ("signature", "annotation"):
            return parent.reason
        if not _ends_in_a_variable(parent.expected):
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


def _declared_entry(row: v.Labelled, reason: Reason | None) -> Origin | None:
    """Where the row that a record is checked against gives this field."""
    label = head_normal(row.label)
    for parent in enclosing(reason):
        shape = head_normal(parent.expected)
        whole = head_normal(shape.row) if type(shape) is v.Xi else None
        if type(label) is not v.Label or type(whole) is not v.Literal:
            continue
        if (origin := whole.origins.get(label.name)) is not None and origin.is_entry:
            return origin
        if parent.reason is None or parent.reason.sort != "operand":
            break
    return None
