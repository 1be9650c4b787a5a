"""An operator or a comma that is left out, and one operator for another."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core import hir
from rome_core.base.edits import insertion
from rome_core.diagnostics.repairs.failures import Failure, Repair, applications, is_run, name_of

_JOINED = {"|": "Handlers", "++": "Records", "^": "Strings"}


def _comma_left_out(failure: Failure) -> Iterator[Repair]:
    """In `(#'x := 1 #'y := 2)`, the `1 #'y` is read as a label."""
    for field in failure.all(hir.Labelled):
        call = field.label
        if not isinstance(call, hir.Call) or call.bracketed:
            continue
        if isinstance(label := call.arguments[-1], hir.Singleton):
            before = (call.head, *call.arguments)[-2]
            title = f"Expected a comma before the field `{failure.source(label)}`"
            edits = (insertion(before.extent.end, ","),)
            yield Repair(edits, label.span, title, "Insert the comma", "missing-operator")


def _operator_left_out(failure: Failure) -> Iterator[Repair]:
    runs = (run for run in failure.all(hir.Chain) if is_run(run))
    joiners = {part: run.operator for run in runs for part in run.operands if not part.bracketed}
    for call in applications(failure.all(hir.Call)):
        if not failure.errors_in(call):
            continue
        for before, after in pairwise((call.head, *call.arguments)):
            for operator in _operators_between(failure, call, before, after, joiners.get(call)):
                title = f"Expected `{operator}` before this"
                note = f"{_JOINED[operator]} are joined with `{operator}`."
                edits = (insertion(after.extent.start, f"{operator} "),)
                action = f"Insert `{operator}`"
                yield Repair(edits, after.extent, title, action, "missing-operator", notes=(note,))


def _operators_between(
    failure: Failure, call: hir.Call, before: hir.Node, after: hir.Node, joiner: str | None
) -> Iterator[str]:
    codes = {error.code for part in (before, after) for error in failure.errors_at(part)}
    if name_of(after) == "case" and name_of(call.head) != "match":
        yield "|"
    elif ("not-a-function" if before is call.head else "too-many-arguments") in codes:
        yield from ("^", "++")
    elif codes and len(failure.errors) > 1 and (joiner or len(call.arguments) == 1):
        yield joiner or "|"


def _wrong_operator(failure: Failure) -> Iterator[Repair]:
    for run in failure.all(hir.Chain):
        if not is_run(run) or not failure.is_misshapen(run, *run.operands):
            continue
        for meant in (operator for operator in _JOINED if operator != run.operator):
            title = f"{_JOINED[meant]} are joined with `{meant}`, not `{run.operator}`"
            edits = tuple((span, meant) for span in run.operator_spans)
            yield Repair(edits, run.operator_spans[0], title, f"Write `{meant}`", "wrong-operator")


FINDERS = (_comma_left_out, _operator_left_out, _wrong_operator)
