"""One constant or function of the prelude for another."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.base.spans import Span
from rome_core.diagnostics.repairs.failures import Failure, Repair, name_of

_PURPOSES = {
    "in": "builds a recursive value",
    "out": "opens a recursive value",
    "prj": "narrows a record",
    "inj": "widens a variant",
    "syn": "builds a record",
    "ana": "takes a variant apart",
    "con": "builds a variant",
    "rcon": "builds a value of a type `Mu (Sigma z)`",
    "case": "makes a handler of one case",
    "match": "gives a value to a handler",
}
# `con` for `rcon` is reported as the missing `in` that it is.
_MISTAKEN_FOR = {
    "in": ("out",),
    "out": ("in",),
    "prj": ("inj",),
    "inj": ("prj",),
    "syn": ("ana",),
    "ana": ("syn",),
    "con": ("case",),
    "rcon": ("con", "case"),
    "case": ("match", "con", "rcon"),
}


def _wrong_constant(failure: Failure) -> Iterator[Repair]:
    for use in failure.all(hir.Term):
        head = use.head if isinstance(use, hir.Call) else use
        name, arguments = name_of(head), getattr(use, "arguments", ())
        if name not in _MISTAKEN_FOR or not failure.is_misshapen(use, *arguments):
            continue
        for meant in _MISTAKEN_FOR[name]:
            edits, title = ((head.span, meant),), f"Expected `{meant}` here, not `{name}`"
            note = f"`{name}` {_PURPOSES[name]}, and `{meant}` {_PURPOSES[meant]}."
            yield Repair(
                edits, head.span, title, f"Write `{meant}`", "wrong-operator", notes=(note,)
            )
        if name in ("in", "out") and arguments:
            edits = ((Span(head.start, arguments[0].extent.start), ""),)
            title = f"This `{name}` is one too many"
            note = "The value has the type that is needed without it."
            yield Repair(
                edits, head.span, title, f"Remove `{name}`", "wrong-operator", notes=(note,)
            )


FINDERS = (_wrong_constant,)
