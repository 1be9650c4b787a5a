"""`Mu f` where `f (Mu f)` is wanted, or the other way round."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from rome_core import hir
from rome_core.base.problems import Problem, Related
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.hints import could_unify
from rome_core.infer.diagnosis.reasons import is_part_itself, name_of
from rome_core.infer.diagnosis.words import Shown, is_vague
from rome_core.infer.findings import ConstantLacking
from rome_core.infer.unify.store import flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import apply, force, head_normal
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.blame import Checked

Where = Literal["term", "parameter", "result"]

_LONGEST_IN_TITLE = 40


def error(context: Context, checked: Checked) -> Problem | None:
    for where, given, taken in _flows(checked):
        source, target = head_normal(given), head_normal(taken)
        knot, layer = (source, target) if type(source) is v.Mu else (target, source)
        if type(knot) is not v.Mu or type(layer) is v.Mu or flexible_head(layer):
            continue
        if _is_layer_of(context, knot, layer):
            if knot is source:
                return _missing_out(context, checked, where, given)
            if where == "parameter" and _is_a_branch(checked):
                return _closed_branch(checked)
            return _missing_in(context, checked, where, taken)
    return None


def _flows(checked: Checked) -> Iterator[tuple[Where, Value, Value]]:
    """What is given and what is taken, at each place where `in` or `out` could go."""
    yield "term", checked.actual, checked.expected
    actual, expected = head_normal(checked.actual), head_normal(checked.expected)
    if type(actual) is v.Arrow and type(expected) is v.Arrow:
        yield "parameter", expected.parameter, actual.parameter
        yield "result", actual.result, expected.result


def _is_layer_of(context: Context, knot: v.Mu, layer: Value) -> bool:
    unrolled = head_normal(apply(knot.functor, knot))
    if flexible_head(unrolled):
        return type(layer) is v.Xi
    if type(layer) is v.Xi and type(unrolled) is v.Xi and layer.former == unrolled.former:
        own, row = head_normal(layer.row), head_normal(unrolled.row)
        if type(own) is v.Literal and type(row) is v.Literal:
            return not own.entries.keys().isdisjoint(row.entries)
    return could_unify(context, unrolled, layer)


def _missing_out(context: Context, checked: Checked, where: Where, knot: Value) -> Problem:
    node, related = checked.node, tuple[Related, ...]()
    if where == "parameter" and (matched := _subject_of_match(checked, knot)):
        start = context.solver.report.site(_first_branch(node).extent)
        node, where, related = matched, "term", (Related(start, "this handles what is inside"),)
    subject, named = _subject(node, where), _named(context, knot)
    title = f"{subject} has {named}, and must be opened with `out`"
    advice = f"Write `out {name}`" if where == "term" and (name := name_of(node)) else "Apply `out`"
    if where == "parameter":
        advice = "Write `\\ x. match (out x) (...)`"
    notes = (f"{advice}: a `Mu` is not equal to the variant or the record inside it.",)
    finding = ConstantLacking("out", where, node.span)
    return Problem("missing-out", title, node.span, notes, related, finding=finding)


def _missing_in(context: Context, checked: Checked, where: Where, knot: Value) -> Problem:
    node = checked.node
    title = f"{_subject(node, where)} is only one layer of {_named(context, knot)}, and needs `in`"
    notes = ["Apply `in`: a `Mu` is not equal to the variant or the record inside it."]
    functor = head_normal(head_normal(knot).parts()[0])
    is_con = isinstance(node, hir.Call) and name_of(node.head) == "con"
    if is_con and type(functor) is v.Xi:
        notes.append("`rcon` is `con` and `in` in one.")
    finding = ConstantLacking("in", where, node.span)
    return Problem("missing-in", title, node.span, tuple(notes), finding=finding)


def _is_a_branch(checked: Checked) -> bool:
    run = checked.reason and checked.reason.source
    is_joined = isinstance(run, hir.Chain) and run.operator == "|"
    return is_joined and is_part_itself(checked.node, checked.reason)


def _closed_branch(checked: Checked) -> Problem:
    """`in` is no help here: the subterms of the larger language are not of this function's type."""
    title = "`|` joins handlers of variants, but this function takes a recursive type"
    notes = (
        "A function on `Mu (Sigma z)` has closed its recursion, so it can get no more cases.",
        "Write each part as an `Xh` step, join the steps with `|`, and close them with `histo`.",
    )
    return Problem("type-mismatch", title, checked.node.span, notes)


def _subject(node: hir.Term, where: Where) -> str:
    name = name_of(node)
    if where == "term":
        return f"`{name}`" if name else "This"
    part = "argument" if where == "parameter" else "result"
    return f"The {part} of `{name}`" if name else f"This function's {part}"


def _named(context: Context, knot: Value) -> str:
    text = Shown(context).type(knot)
    is_telling = len(text) <= _LONGEST_IN_TITLE and not is_vague(text)
    return f"the recursive type `{text}`" if is_telling else "a recursive type"


def _subject_of_match(checked: Checked, knot: Value) -> hir.Term | None:
    """In `match n handler`, the `n`: the one other argument, which is what the handler is given."""
    reason = checked.reason
    if reason is None or reason.parent is None or not is_part_itself(checked.node, reason):
        return None
    others = [each for each in reason.parent.arguments if each.number != reason.number]
    if len(others) == 1 and others[0].parameter is knot and force(knot) is not knot:
        return others[0].node
    return None


def _first_branch(handler: hir.Term) -> hir.Term:
    return handler.operands[0] if isinstance(handler, hir.Chain) else handler
