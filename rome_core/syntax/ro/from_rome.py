"""Phrases of `.rome` that the grammar of `.ro` takes, with names that nothing declares."""

from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.syntax import tree

ROLLING = "`Mu f` equals `f (Mu f)` here, so a value needs no rolling or unrolling."


def of_rome(written: str, instead: str) -> str:
    return f"{written} is `.rome` syntax: in a `.ro` file, {instead}"


def unrolling(call: tree.Call) -> Problem:
    removed = Span(call.head.start, call.head.end + (call.arguments[0].start > call.head.end))
    fix = Replacement("Remove `out`", ((removed, ""),))
    title = of_rome("`out`", "leave it out")
    return Problem("syntax", title, call.head.span, (ROLLING,), replacements=(fix,))


def unlabelling(sign: tree.Node) -> Problem:
    fix = Replacement("Write `:/`", ((sign.span, ":/"),))
    return Problem("syntax", of_rome("`e / l`", "write `e :/ l`"), sign.span, replacements=(fix,))
