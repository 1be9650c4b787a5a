"""Two types that differ in more than labels."""

from rome_core import hir
from rome_core.base.spans import Site
from rome_core.infer import errors
from rome_core.infer.blame import Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import entries, hints, kinds
from rome_core.infer.diagnosis.reading import Reader, differing_rows
from rome_core.infer.diagnosis.reasons import name_of
from rome_core.infer.unify.store import Mismatch
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.kinds import LABEL, resolve, same_kind
from rome_core.types.recursion import unrolls


def error(context: Context, checked: Checked, mismatch: Mismatch) -> errors.Error:
    if special := _of_singletons(context, checked, mismatch):
        return special
    read, node, rows = Reader(context), checked.node, differing_rows(mismatch)
    is_unrolled = any(unrolls(head_normal(side)) for side in (checked.actual, checked.expected))
    if is_unrolled and rows and len(mismatch.path) == 1:
        # Two types with no label in common, such as `Nat` and `Bool`, differ as wholes.
        mismatch = Mismatch(checked.actual, checked.expected)
    hint = next(hints.for_mismatch(context, checked, mismatch), None)
    match mismatch.path:
        case [("entry", name), ("Pi" | "Sigma" as former, _)] if name:
            parts = read.type(mismatch.actual), read.type(mismatch.expected)
            role = entries.role_of(former, is_read=False)
            return errors.WrongEntry(node.span, node, role, name, *parts, hint)
    label = _label_given(checked)
    return errors.TypeMismatch(
        node.span,
        "type-mismatch" if label is None else "entry-type",
        node,
        read.type(checked.actual),
        read.type(checked.expected),
        read.difference(mismatch),
        hint,
        label,
        _scheme_of(context, node),
    )


def unconverted(context: Context, checked: Checked) -> errors.Error | None:
    """A subterm where its value is meant, whatever unrolling it would show: `rec` is left out."""
    is_subterm = type(head_normal(checked.actual)) is v.Mu
    if is_subterm and any(hints.on_converters(context, checked)):
        return error(context, checked, Mismatch(checked.actual, checked.expected))
    return None


def _scheme_of(context: Context, node: hir.Term) -> t.Type | None:
    if not isinstance(node, hir.Variable) or node.binder is not None:
        return None
    found = context.solver.global_named(node.text, node.module)
    return found.type if found else None


def _label_given(checked: Checked) -> str | None:
    """The label, if the term is its value."""
    row = checked.reason and checked.reason.source
    if isinstance(row, v.Labelled) and checked.expected is row.entry:
        label = head_normal(row.label)
        return label.name if isinstance(label, v.Label) else None
    return None


def _of_singletons(context: Context, checked: Checked, mismatch: Mismatch) -> errors.Error | None:
    node, actual, expected = checked.node, force(checked.actual), force(checked.expected)
    if type(expected) is not v.Singleton or mismatch.path:
        return None
    if type(actual) is not v.Singleton:
        word = node.value if isinstance(node, hir.Text) else name_of(node) or ""
        is_constructor = word[:1].isupper() and word not in context.bindings
        is_spelt = word.replace("_", "0").isalnum() and (is_constructor or type(node) is hir.Text)
        wants_label = resolve(expected.operand.kind) is LABEL
        return errors.NotALabel(node.span, node, word) if wants_label and is_spelt else None
    if same_kind(actual.operand.kind, expected.operand.kind):
        return None
    var = hints.variable(actual.operand)
    error = errors.WrongSingleton(
        node.span,
        Reader(context).type(actual.operand),
        kinds.copied(actual.operand.kind),
        kinds.copied(expected.operand.kind),
        var is not None,
        _constant_named(context, var.name) if var else None,
    )
    if error.namesake is None:
        error.defaulted = kinds.defaulted(actual.operand.kind, expected.operand.kind)
    return error


def _constant_named(context: Context, name: str) -> Site | None:
    rows = (head_normal(row) for given in context.givens for row in given.predicate.rows)
    literals = (row for row in rows if type(row) is v.Literal and name in row.origins)
    return next((row.origins[name].site for row in literals), None)
