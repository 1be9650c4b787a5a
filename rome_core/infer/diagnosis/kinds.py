"""Written types that are ill kinded."""

from collections.abc import Hashable
from itertools import permutations

from rome_core import hir
from rome_core.base.spans import Span
from rome_core.hir.source_map import free_uses
from rome_core.infer import errors
from rome_core.infer.kinding.lifting import Lift
from rome_core.infer.report import Report
from rome_core.infer.unify.store import Store
from rome_core.types.kinds import (
    DEFAULT,
    STAR,
    ArrowKind,
    Kind,
    KindMeta,
    RowKind,
    resolve,
    same_kind,
)
from rome_core.types.syntax import Origin


def copied(kind: Kind) -> Kind:
    """What is unknown in the copy stays so."""
    kind = resolve(kind)
    if isinstance(kind, RowKind):
        return RowKind(copied(kind.entry))
    if isinstance(kind, ArrowKind):
        return ArrowKind(copied(kind.parameter), copied(kind.result))
    return KindMeta() if isinstance(kind, KindMeta) else kind


def defaulted(one: Kind, other: Kind) -> errors.Defaulted | None:
    for own, wanted in ((one, other), (other, one)):
        while isinstance(own, KindMeta) and own.solution and own.solution is not DEFAULT:
            own = own.solution
        is_default = isinstance(own, KindMeta) and own.solution is DEFAULT
        if is_default and not same_kind(wanted, STAR):
            return errors.Defaulted(own, copied(wanted))
    match resolve(one), resolve(other):
        case RowKind(left), RowKind(right):
            return defaulted(left, right)
        case ArrowKind(left, result), ArrowKind(right, other_result):
            return defaulted(left, right) or defaulted(result, other_result)
    return None


def _head(node: hir.Type) -> tuple[hir.Type, int]:
    arguments = 0
    while isinstance(node, hir.TypeApply):
        arguments += 1
        node = node.function
    return node, arguments


def _cause(node: hir.Type) -> Hashable:
    """A name that is used at the wrong kind is often used so throughout."""
    head, _ = _head(node)
    return ("kind", head.text) if isinstance(head, hir.TypeName) else None


def _has_part(kind: Kind, part: Kind) -> bool:
    kind = resolve(kind)
    if isinstance(kind, ArrowKind):
        return _has_part(kind.parameter, part) or _has_part(kind.result, part)
    return kind is part or (isinstance(kind, RowKind) and _has_part(kind.entry, part))


def wrong_kind(report: Report, node: hir.Type, actual: Kind, expected: Kind) -> None:
    pairs = permutations((resolve(actual), resolve(expected)))
    is_infinite = any(isinstance(a, KindMeta) and _has_part(b, a) for a, b in pairs)
    error = errors.WrongKind(node.span, node, copied(actual), copied(expected), is_infinite)
    error.defaulted = defaulted(actual, expected)
    report.add(error, _cause(node))


def not_an_operator(report: Report, node: hir.TypeApply, kind: Kind, wanted: Kind) -> None:
    if isinstance(resolve(kind), RowKind):
        report.add(errors.RowApplied(node.function.extent, copied(kind)), _cause(node))
    else:
        error = errors.NotAnOperator(node.argument.extent, *_head(node.function))
        if clash := defaulted(kind, wanted):
            # No copy, since the arguments are yet to tell their kinds.
            error.defaulted = errors.Defaulted(clash.unknown, wanted)
        report.add(error, _cause(node))


def wrong_operands(
    report: Report, store: Store, node: hir.Type, operands: list[hir.Type], lift: Lift
) -> None:
    """Blames the first operand that fits at no depth, or else the whole."""
    result = lift.result
    with store.trial():
        for operand, kind, parameter in zip(operands, lift.operands, lift.parameters, strict=True):
            entry = resolve(kind)
            while not store.unify_kinds(entry, parameter):
                if not isinstance(entry, RowKind):
                    if isinstance(node, hir.TypeApply) and operand is node.function:
                        not_an_operator(report, node, entry, parameter)
                    else:
                        wrong_kind(report, operand, kind, parameter)
                    return
                entry, result = resolve(entry.entry), RowKind(result)
        wrong_kind(report, node, result, lift.expected)


def wrong_binder_kind(report: Report, name: hir.Name, written: Kind, expected: Kind) -> None:
    error = errors.WrongBinderKind(name.span, name.text, written, copied(expected))
    error.defaulted = defaulted(written, expected)
    report.add(error)


def not_a_predicate(report: Report, node: hir.Type) -> None:
    """In `Eq a => a -> Bool`, that `a` is unbound comes of the same habit."""
    names = (("type", use.text) for use in free_uses(node))
    report.add(errors.NotAPredicate(node.span, node), "not a predicate", *names)


def overlapping_sum(report: Report, span: Span, shared: list[str], origins: list[Origin]) -> None:
    sites = dict.fromkeys(origin.site for origin in origins)
    report.add(errors.OverlappingSum(span, tuple(shared), tuple(sites)))
