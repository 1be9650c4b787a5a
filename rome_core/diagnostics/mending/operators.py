"""An operator or a comma that is left out, and one operator for another."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core.diagnostics.mending.slips import Scene, Slip, insertion, name_of
from rome_core.syntax import tree

_JOINED = {"|": "Handlers", "++": "Records", "^": "Strings"}


def _comma_left_out(scene: Scene) -> Iterator[Slip]:
    """In `(#'x := 1 #'y := 2)`, the `1 #'y` is read as a label."""
    for field in scene.all(tree.Labelled):
        call = field.label
        if isinstance(call, tree.Call) and isinstance(label := call.arguments[-1], tree.Singleton):
            before = (call.head, *call.arguments)[-2]
            title = f"Expected a comma before the field `{scene.source(label)}`"
            edits = (insertion(before.end, ","),)
            yield Slip(edits, label.span, title, "Insert the comma", "missing-operator")


def _operator_left_out(scene: Scene) -> Iterator[Slip]:
    joiners = {part: run.operator for run in scene.all(tree.Chain) for part in run.operands}
    for call in scene.all(tree.Call):
        if not scene.errors_in(call):
            continue
        for before, after in pairwise((call.head, *call.arguments)):
            for operator in _operators_between(scene, call, before, after, joiners.get(call)):
                title = f"Expected `{operator}` before this"
                note = f"{_JOINED[operator]} are joined with `{operator}`."
                edits, action = (insertion(after.start, f"{operator} "),), f"Insert `{operator}`"
                yield Slip(edits, after.span, title, action, "missing-operator", notes=(note,))


def _operators_between(
    scene: Scene, call: tree.Call, before: tree.Node, after: tree.Node, joiner: str | None
) -> Iterator[str]:
    codes = {error.code for part in (before, after) for error in scene.errors_at(part)}
    if name_of(after) == "case" and name_of(call.head) != "match":
        yield "|"
    elif ("not-a-function" if before is call.head else "too-many-arguments") in codes:
        yield from ("^", "++")
    elif codes and len(scene.errors) > 1 and (joiner or len(call.arguments) == 1):
        yield joiner or "|"


def _wrong_operator(scene: Scene) -> Iterator[Slip]:
    for run in scene.all(tree.Chain):
        if not scene.is_misshapen(run, *run.operands):
            continue
        for meant in (operator for operator in _JOINED if operator != run.operator):
            title = f"{_JOINED[meant]} are joined with `{meant}`, not `{run.operator}`"
            edits = tuple((span, meant) for span in run.operator_spans)
            yield Slip(edits, run.operator_spans[0], title, f"Write `{meant}`", "wrong-operator")


SLIPS = (_comma_left_out, _operator_left_out, _wrong_operator)
