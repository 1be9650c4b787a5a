"""Two types that differ in more than labels. A message shows where."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING

from rome_core import hir
from rome_core.base.problems import Problem, Related, Replacement
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import entries, hints, kinds
from rome_core.infer.diagnosis.reasons import name_of
from rome_core.infer.diagnosis.words import Shown, capitalised, is_vague, labels
from rome_core.infer.unify.store import Mismatch, flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, force, head_normal
from rome_core.types.kinds import LABEL, resolve, same_kind
from rome_core.types.printing import is_abridged
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.blame import Checked

# Two types longer than this in all are left out of a title.
_TITLE_ROOM = 70
# Between shorter types the difference is plain to see.
_PLAIN_TO_SEE = 40
_MOST_STEPS = 3


def both(shown: Shown, actual: Value, expected: Value) -> str:
    return f"expected: {shown.type(expected)}\n   found: {shown.type(actual)}"


def unknown_behind(expected: Value) -> t.Meta | None:
    """The unknown that the type was, before something else decided it."""
    found = None
    while (meta := flexible_head(expected)) and meta.solution is not None:
        found, expected = meta, meta.solution
    return found


def error(context: Context, checked: Checked, mismatch: Mismatch) -> Problem:
    shown, node = Shown(context), checked.node
    if special := _of_singletons(context, checked, mismatch):
        return special
    advice = next(hints.for_mismatch(context, checked, mismatch, shown), None)
    subject = f"`{name}`" if (name := name_of(node)) else "this"
    found, wanted = shown.type(checked.actual), shown.type(checked.expected)
    if mismatch.path:
        expectation, finding = f"`{wanted}`", f"has type `{found}`"
    else:
        expectation, sort = shown.wanted(checked.expected), shown.sort(checked.actual)
        finding = f"is {sort}" if sort and sort != expectation else f"has type `{found}`"
    is_short = len(expectation + finding) <= _TITLE_ROOM
    code, notes = "type-mismatch", list[str | None]()
    title = f"Expected {expectation}, but {subject} {finding}"
    if (entry := _entry_at(mismatch)) is not None:
        part, wanted_part = shown.type(mismatch.actual), shown.wanted(mismatch.expected)
        title = f"The {entry} of {subject} has type `{part}`, but {wanted_part} is expected"
        return Problem("entry-type", title, node.span, tuple(filter(None, [advice])))
    if (label := _label_given(checked)) is not None and is_short:
        code, title = (
            "entry-type",
            f"Expected {expectation} for `'{label}`, but {subject} {finding}",
        )
    if not is_short:
        title = f"{capitalised(subject)} does not have the expected type"
        if not mismatch.path or not is_abridged(found + wanted):
            notes.append(both(shown, checked.actual, checked.expected))
    if len(found + wanted) > _PLAIN_TO_SEE or entries.differing_rows(mismatch):
        notes.append(where_they_differ(shown, mismatch))
    if mismatch.path and is_vague(found):
        notes.append(_scheme_of(context, node))
    return Problem(code, title, node.span, tuple(filter(None, [*notes, advice])))


def _scheme_of(context: Context, node: hir.Term) -> str | None:
    """Unknowns all look alike, but a name's own type shows which of them are the same."""
    if not isinstance(node, hir.Variable) or node.binder is not None:
        return None
    if (found := context.solver.global_named(node.text, node.module)) is None:
        return None
    return f"In general, `{node.text} : {Shown(context).type(evaluate(found.type))}`."


def where_they_differ(shown: Shown, mismatch: Mismatch) -> str | None:
    """Nothing, if it is at the top."""
    if not mismatch.path:
        return None
    if (rows := entries.differing_rows(mismatch)) is not None:
        own, other = (
            labels([label for label in row.entries if label not in rest.entries])
            for row, rest in (rows, rows[::-1])
        )
        sides = [f"{other} only in the expected type"] * bool(other)
        sides += [f"{own} only in the one found"] * bool(own)
        return f"Their labels differ: {'; '.join(sides)}."
    steps = [step for step, _ in groupby(filter(None, map(_step_in_words, mismatch.path)))]
    where = f" in {', in '.join(steps)}" if 0 < len(steps) <= _MOST_STEPS else ""
    wanted, found = shown.type(mismatch.expected), shown.type(mismatch.actual)
    return f"They differ{where}: expected `{wanted}`, found `{found}`."


def _step_in_words(step: tuple[str, str]) -> str:
    sort, name = step
    if sort == "entry":
        return f"`'{name}`" if name else "the entry"
    words = {"parameter": "the parameter", "result": "the result"}
    return f"an argument of `{name}`" if sort == "argument" else words.get(sort, "")


def _entry_at(mismatch: Mismatch) -> str | None:
    """The field or case of the term itself whose type is the very pair that differs."""
    match mismatch.path:
        case [("entry", label), ("Pi" | "Sigma" as former, _)] if label:
            return f"{'field' if former == 'Pi' else 'case'} `'{label}`"
    return None


def _label_given(checked: Checked) -> str | None:
    """The label, if the term is its value."""
    row = checked.reason and checked.reason.source
    if isinstance(row, v.Labelled) and checked.expected is row.entry:
        label = head_normal(row.label)
        return label.name if isinstance(label, v.Label) else None
    return None


def _of_singletons(context: Context, checked: Checked, mismatch: Mismatch) -> Problem | None:
    node, actual, expected = checked.node, force(checked.actual), force(checked.expected)
    if type(expected) is not v.Singleton or mismatch.path:
        return None
    wants_label = resolve(expected.operand.kind) is LABEL
    word = node.value if isinstance(node, hir.Text) else name_of(node) or ""
    is_named = isinstance(node, hir.Text) or (word[:1].isupper() and word not in context.bindings)
    if (
        wants_label
        and is_named
        and word.replace("_", "0").isalnum()
        and type(actual) is not v.Singleton
    ):
        meant, found = (
            f"#'{word}",
            f"`{word}` is a term" if name_of(node) else f'`"{word}"` is a string',
        )
        repair = Replacement(f"Write `{meant}`", ((node.span, meant),))
        title, notes = f"Expected a label, but {found}", [f"Write `{meant}`."]
        return Problem("type-mismatch", title, node.span, tuple(notes), replacements=(repair,))
    if type(actual) is not v.Singleton or same_kind(actual.operand.kind, expected.operand.kind):
        return None
    operand, related = Shown(context).type(actual.operand), tuple[Related, ...]()
    title = (
        f"Expected the singleton of {kinds.described(expected.operand.kind)},"
        f" but `{operand}` is {kinds.described(actual.operand.kind)}"
    )
    notes = []
    if wants_label and hints.variable(actual.operand):
        title = f"Expected a label, but `{operand}` is {kinds.described(actual.operand.kind)}"
        notes = [f"Nothing in the signature makes `{operand}` a label. Bind it as `{operand} : L`."]
        if origin := _constant_like(context, operand):
            notes = [f"`'{operand}` is a constant label. For the variable, leave out the quote."]
            related = (Related(origin.site, f"this is not the variable `{operand}`"),)
    return Problem("kind-mismatch", title, node.span, tuple(notes), related)


def _constant_like(context: Context, name: str) -> t.Origin | None:
    rows = (head_normal(row) for given in context.givens for row in given.predicate.rows)
    return next((r.origins[name] for r in rows if type(r) is v.Literal and name in r.origins), None)
