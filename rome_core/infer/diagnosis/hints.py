"""What might help, where two types differ."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from rome_core import hir
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import entries
from rome_core.infer.diagnosis.reasons import is_part_itself
from rome_core.infer.diagnosis.words import Shown, plural
from rome_core.infer.unify.store import Mismatch, flexible_head, mentions, unsolved
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.blame import Checked

_FORMED = {"Pi": "a record (`Pi`)", "Sigma": "a variant (`Sigma`)"}
_MOST_ENTRIES_TRIED = 20


def variable(type_: Value) -> t.Var | None:
    shape = head_normal(type_)
    return shape.head if type(shape) is v.Neutral and type(shape.head) is t.Var else None


def could_unify(context: Context, actual: Value, expected: Value) -> bool:
    unifies = context.solver.unifier.attempt(actual, expected)
    context.solver.unifier.undo(0)
    return unifies


def for_mismatch(
    context: Context, checked: Checked, mismatch: Mismatch, shown: Shown
) -> Iterator[str]:
    """The likeliest first."""
    numerals = "A numeral is `succ` applied to `zero`, whichever two are in scope."
    if checked.reason is not None and checked.reason.sort == "numeral":
        yield numerals
    for note in _on_namesakes(checked.actual, checked.expected):
        yield f"{note} {numerals}" if isinstance(checked.node, hir.Numeral) else note
    yield from _on_arity(context, checked)
    one, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    if type(one) is v.Xi and type(other) is v.Xi:
        yield f"Where {_FORMED[other.former]} is expected, there is {_FORMED[one.former]}."
    if not mismatch.path:
        yield from _on_wrapping(context, checked)
    yield from _on_one_type_only(context, checked)
    yield from on_variables(shown, mismatch, checked.actual, checked.expected)
    if isinstance(other, v.Forall | v.Qualified) != isinstance(one, v.Forall | v.Qualified):
        yield "Only one of them is polymorphic there. A type argument, `[t]`, can say which to use."


def _on_namesakes(actual: Value, expected: Value) -> Iterator[str]:
    synonyms = [
        {part.synonym.name: part.synonym for part in _outer_parts(side) if type(part) is v.Folded}
        for side in (actual, expected)
    ]
    for name, synonym in synonyms[0].items():
        if (other := synonyms[1].get(name, synonym)).module != synonym.module:
            found, wanted = (_file_name(each.module) for each in (synonym, other))
            yield f"Two types are named `{name}`: the expected one is from {wanted}, not {found}."


def _outer_parts(type_: Value, depth: int = 3) -> Iterator[Value]:
    yield (type_ := force(type_))
    if depth and isinstance(type_, v.Folded | v.Arrow):
        for part in type_.parts():
            yield from _outer_parts(part, depth - 1)


def _file_name(module: str) -> str:
    return module.replace("\\", "/").rpartition("/")[2]


def _on_arity(context: Context, checked: Checked) -> Iterator[str]:
    node, expected = checked.node, head_normal(checked.expected)
    result, lacking = head_normal(checked.actual), 0
    while type(result) is v.Arrow and not isinstance(node, hir.Chain):
        result, lacking = head_normal(result.result), lacking + 1
        is_telling = not flexible_head(result) or type(expected) is not v.Arrow
        if is_telling and could_unify(context, result, checked.expected):
            yield f"It needs {lacking} more {plural('argument', lacking)}."
    is_handler = isinstance(node, hir.Chain) and node.operator == "|"
    if is_handler and type(expected) is not v.Arrow:
        yield "A handler is a function. Give it its variant: `match value (...)`."
    if type(expected) is not v.Arrow or lacking:
        return
    is_branch = checked.reason is not None and checked.reason.sort == "operand"
    is_telling = is_branch or not flexible_head(head_normal(expected.result))
    is_telling &= not unsolved(checked.actual)
    if is_telling and could_unify(context, checked.actual, expected.result):
        if is_part_itself(node, checked.reason):
            yield "To ignore the argument, write `\\ _. ...` or `const ...`."
        else:
            yield "Either a parameter is missing before this, or the type has an arrow too many."


def _on_wrapping(context: Context, checked: Checked) -> Iterator[str]:
    """One of the types is at just one label of the other."""
    for whole, part in ((checked.expected, checked.actual), (checked.actual, checked.expected)):
        shape = head_normal(whole)
        row = head_normal(shape.row) if type(shape) is v.Xi else None
        if type(shape) is not v.Xi or type(row) is not v.Literal or unsolved(part):
            continue
        tried = islice(row.entries.items(), _MOST_ENTRIES_TRIED)
        labels = [label for label, entry in tried if could_unify(context, entry, part)]
        if len(labels) != 1:
            continue
        if whole is checked.actual and shape.former == "Pi":
            yield f"Its field `'{labels[0]}` would fit: `sel ... #'{labels[0]}`."
        elif whole is checked.actual:
            yield f"Only its case `'{labels[0]}` holds one. Handle each case, with `case` and `|`."
        elif shape.former == "Sigma":
            yield f"It would fit in the case `'{labels[0]}`: `con #'{labels[0]} ...`."


def _on_one_type_only(context: Context, checked: Checked) -> Iterator[str]:
    """The function is a lambda's binder, and an earlier use has decided its type."""
    head = checked.reason and checked.reason.source
    binding = context.bindings.get(head.text) if isinstance(head, hir.Variable) else None
    if binding is not None and flexible_head(binding.type) and flexible_head(checked.expected):
        name = binding.var.name
        yield f"`{name}` has one type in all its uses, unless an annotation gives it a `forall`."


def on_variables(shown: Shown, mismatch: Mismatch, *wholes: Value) -> Iterator[str]:
    """A variable of a `forall` around the two whole types is equal only to itself."""
    sides = mismatch.expected, mismatch.actual
    free = mentions(*wholes)
    one, other = (var if var in free else None for var in map(variable, sides))
    former = mismatch.path[0][0] if mismatch.path else ""
    if one and other and former in ("Pi", "Sigma"):
        yield entries.NARROWING if former == "Pi" else entries.WIDENING
    if one and other:
        first, second = (shown.type(v.neutral(var)) for var in (one, other))
        yield f"`{first}` and `{second}` are different variables, so they may be different types."
    for var, rest in ((one, sides[1]), (other, sides[0])):
        if var and var not in mentions(rest):
            name = shown.type(v.neutral(var))
            yield f"`{name}` is bound by a `forall`, so this must work whatever `{name}` is."
