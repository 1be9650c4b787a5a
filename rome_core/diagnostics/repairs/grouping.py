"""Brackets that are left out of a term, which then groups in another way."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.base.spans import Span
from rome_core.diagnostics.repairs.failures import (
    Failure,
    Repair,
    applications,
    bracketing,
    name_of,
    subject,
)


def _applied_argument(failure: Failure) -> Iterator[Repair]:
    """`succ add 1 2`."""
    for call in applications(failure.blamed(hir.Call)):
        for index, first in enumerate(call.arguments[:-1]):
            rest = call.arguments[index + 1 :]
            if name_of(first) and any(failure.errors_at(each) for each in (first, *rest)):
                for last in dict.fromkeys((*rest[:2], rest[-1])):
                    span = Span(first.start, last.extent.end)
                    title = f"This argument of {subject(call.head)} needs brackets"
                    yield bracketing(span, title, call)


def _operator_in_an_argument(failure: Failure) -> Iterator[Repair]:
    """`histo a | b`, `inj l := x` and `match x case ... | case ...`."""
    operator: str
    for whole in failure.blamed(hir.Term):
        match whole:
            case hir.Chain(
                operator=operator, operands=(hir.Call() as call, *_, last), is_record=False
            ):
                pass
            case hir.Labelled(label=hir.Call() as call, value=last):
                operator = ":="
            case hir.Unlabelled(value=hir.Call() as call, label=last):
                operator = failure.dialect.printer.UNLABEL
            case _:
                continue
        if call.bracketed or call.head.is_implicit:
            continue
        cases = [each for each in call.arguments if name_of(each) == "case"]
        if not (cases or failure.errors_at(whole) or failure.errors_in(call)):
            continue
        title = f"Application binds more tightly than `{operator}`, so this argument needs brackets"
        start = (cases or call.arguments[-1:])[0].extent.start
        heads = [last.head] if isinstance(last, hir.Call) and not last.bracketed else []
        for end in (each.extent.end for each in (last, *heads)):
            yield bracketing(Span(start, end), title, whole)


def _field_runs_on(failure: Failure) -> Iterator[Repair]:
    """`#'x := 1 ++ r` is `#'x := (1 ++ r)`."""
    for outer in reversed(list(failure.blamed(hir.Labelled))):
        field: hir.Term = outer
        spans = []
        while isinstance(field, hir.Labelled) and (parts := _run_into(field.value)):
            spans.append(Span(field.start, parts[0].extent.end))
            field = parts[-1]
            if field.bracketed:
                break
        if spans:
            spans += [field.span] * (isinstance(field, hir.Labelled) and not field.bracketed)
            title = "`:=` takes all that follows it, so this field needs brackets"
            yield bracketing(spans[0], title, outer, *spans[1:])


def _run_into(value: hir.Term) -> tuple[hir.Term, ...]:
    match value:
        case hir.Unlabelled(bracketed=None):
            return value.value, value.label
        case hir.Chain(operator="++", is_record=False, bracketed=None):
            return value.operands
    return ()


FINDERS = (_applied_argument, _operator_in_an_argument, _field_runs_on)
