"""Brackets that are left out of a term, which then groups in another way."""

from collections.abc import Iterator

from rome_core.base.spans import Span
from rome_core.diagnostics.mending.slips import Scene, Slip, bracketing, name_of, subject
from rome_core.syntax import tree

_CODE, _ACTION = "missing-brackets", "Add the brackets"


def _applied_argument(scene: Scene) -> Iterator[Slip]:
    """`succ add 1 2`."""
    for call in scene.blamed(tree.Call):
        for index, first in enumerate(call.arguments[:-1]):
            rest = call.arguments[index + 1 :]
            if name_of(first) and any(scene.errors_at(each) for each in (first, *rest)):
                for last in dict.fromkeys((*rest[:2], rest[-1])):
                    span = Span(first.start, last.end)
                    title = f"This argument of {subject(call.head)} needs brackets"
                    yield Slip(bracketing(span), span, title, _ACTION, _CODE, call.span)


def _operator_in_an_argument(scene: Scene) -> Iterator[Slip]:
    """`histo a | b`, `inj l := x` and `match x case ... | case ...`."""
    operator: str
    for whole in scene.blamed(tree.Term):
        match whole:
            case tree.Chain(operator=operator, operands=(tree.Call() as call, *_, last)):
                pass
            case tree.Labelled(label=tree.Call() as call, value=last):
                operator = ":="
            case tree.Unlabelled(value=tree.Call() as call, label=last):
                operator = "/"
            case _:
                continue
        cases = [each for each in call.arguments if name_of(each) == "case"]
        if not (cases or scene.errors_at(whole) or scene.errors_in(call)):
            continue
        title = f"Application binds more tightly than `{operator}`, so this argument needs brackets"
        start = (cases or call.arguments[-1:])[0].start
        for end in (last.end, *([last.head.end] if isinstance(last, tree.Call) else [])):
            span = Span(start, end)
            yield Slip(bracketing(span), span, title, _ACTION, _CODE, whole.span)


def _field_runs_on(scene: Scene) -> Iterator[Slip]:
    """`#'x := 1 ++ r` is `#'x := (1 ++ r)`."""
    for outer in reversed(list(scene.blamed(tree.Labelled))):
        field: tree.Term = outer
        spans = []
        while isinstance(field, tree.Labelled) and (parts := _run_into(field.value)):
            spans.append(Span(field.start, parts[0].end))
            field = parts[-1]
        if spans:
            spans += [field.span] * isinstance(field, tree.Labelled)
            edits = tuple(edit for span in spans for edit in bracketing(span))
            title = "`:=` takes all that follows it, so this field needs brackets"
            yield Slip(edits, spans[0], title, _ACTION, _CODE, outer.span)


def _run_into(value: tree.Term) -> tuple[tree.Term, ...]:
    if isinstance(value, tree.Unlabelled):
        return value.value, value.label
    return value.operands if isinstance(value, tree.Chain) and value.operator == "++" else ()


SLIPS = (_applied_argument, _operator_in_an_argument, _field_runs_on)
