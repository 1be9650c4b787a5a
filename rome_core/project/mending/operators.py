"""An operator or a comma that is left out, and one operator or constant for another."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core.project.mending.slips import Scene, Slip, insertion, name_of
from rome_core.syntax import tree
from rome_core.syntax.places import Span

_JOINED = {"|": "Handlers", "++": "Records", "^": "Strings"}
_OPPOSITES = {
    "in": ("out", "`in` builds a recursive value, and `out` opens one."),
    "out": ("in", "`out` opens a recursive value, and `in` builds one."),
    "prj": ("inj", "`prj` narrows a record, and `inj` widens a variant."),
    "inj": ("prj", "`inj` widens a variant, and `prj` narrows a record."),
    "syn": ("ana", "`syn` builds a record, and `ana` takes a variant apart."),
    "ana": ("syn", "`ana` takes a variant apart, and `syn` builds a record."),
    "case": ("match", "`match value handler` applies a handler, and `case #'A f` makes one."),
    "rcon": ("con", "`rcon` builds a value of a type `Mu (Sigma z)`, and `con` a plain variant."),
}
_OF_SHAPE = ("type-mismatch", "entry-type", "missing-in", "missing-out", "infinite-type")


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
        blamed = (error for part in (run, *run.operands) for error in scene.errors_at(part))
        if not any(error.code in _OF_SHAPE for error in blamed):
            continue
        for meant in (operator for operator in _JOINED if operator != run.operator):
            title = f"{_JOINED[meant]} are joined with `{meant}`, not `{run.operator}`"
            edits = tuple((span, meant) for span in run.operator_spans)
            yield Slip(edits, run.operator_spans[0], title, f"Write `{meant}`", "wrong-operator")


def _wrong_constant(scene: Scene) -> Iterator[Slip]:
    for use in scene.all(tree.Term):
        head = use.head if isinstance(use, tree.Call) else use
        name, arguments = name_of(head), getattr(use, "arguments", ())
        blamed = (error for part in (use, *arguments) for error in scene.errors_at(part))
        if name not in _OPPOSITES or not any(error.code in _OF_SHAPE for error in blamed):
            continue
        meant, note = _OPPOSITES[name]
        edits, title = ((head.span, meant),), f"Expected `{meant}` here, not `{name}`"
        yield Slip(edits, head.span, title, f"Write `{meant}`", "wrong-operator", notes=(note,))
        if name in ("in", "out") and arguments:
            edits = ((Span(head.start, arguments[0].start), ""),)
            title = f"This `{name}` is one too many"
            note = "The value has the type that is needed without it."
            yield Slip(edits, head.span, title, f"Remove `{name}`", "wrong-operator", notes=(note,))


SLIPS = (_comma_left_out, _operator_left_out, _wrong_operator, _wrong_constant)
