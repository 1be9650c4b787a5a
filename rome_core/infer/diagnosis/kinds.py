"""Messages about written types."""

from rome_core import hir
from rome_core.base.problems import Problem, Related
from rome_core.base.spans import Span
from rome_core.infer.diagnosis.words import counted, labels, plural
from rome_core.infer.kinding.lifting import Lift
from rome_core.infer.report import Report
from rome_core.infer.unify.store import Store
from rome_core.types.kinds import LABEL, STAR, ArrowKind, Kind, KindMeta, RowKind, resolve
from rome_core.types.syntax import Origin

OF_KINDS = ("kind-mismatch", "not-an-operator")


def show(kind: Kind) -> str:
    """With `_` for what is not known yet."""
    kind = resolve(kind)
    if isinstance(kind, RowKind):
        return f"R[{show(kind.entry)}]"
    if isinstance(kind, ArrowKind):
        is_nested = isinstance(resolve(kind.parameter), ArrowKind)
        parameter = f"({show(kind.parameter)})" if is_nested else show(kind.parameter)
        return f"{parameter} -> {show(kind.result)}"
    return "_" if isinstance(kind, KindMeta) else "L" if kind is LABEL else "*"


def described(kind: Kind) -> str:
    kind = resolve(kind)
    noun = {RowKind: "a row", ArrowKind: "an operator"}.get(type(kind), "a type")
    if kind is LABEL:
        return "a label"
    return noun if show(kind) in ("_", "R[_]", "_ -> _") else f"{noun} of kind `{show(kind)}`"


def _arity(kind: Kind) -> int:
    kind = resolve(kind)
    return 1 + _arity(kind.result) if isinstance(kind, ArrowKind) else 0


def _head(node: hir.Type) -> tuple[hir.Type, int]:
    arguments = 0
    while isinstance(node, hir.TypeApply):
        arguments += 1
        node = node.function
    return node, arguments


def _culprit(node: hir.Type) -> object:
    """A name that is used at the wrong kind is often used so throughout."""
    head, _ = _head(node)
    return ("kind", head.text) if isinstance(head, hir.TypeName) else None


def _has_part(kind: Kind, part: Kind) -> bool:
    kind = resolve(kind)
    if isinstance(kind, ArrowKind):
        return _has_part(kind.parameter, part) or _has_part(kind.result, part)
    return kind is part or (isinstance(kind, RowKind) and _has_part(kind.entry, part))


def wrong_kind(report: Report, node: hir.Type, actual: Kind, expected: Kind) -> None:
    actual, expected = resolve(actual), resolve(expected)
    subject = f"`{node.text}`" if isinstance(node, hir.TypeName) else "this"
    title = f"Expected {described(expected)}, but {subject} is {described(actual)}"
    if any(
        isinstance(a, KindMeta) and _has_part(b, a)
        for a, b in [(actual, expected), (expected, actual)]
    ):
        title = f"The kind of {subject} would have to contain itself"
    notes = tuple(filter(None, [_advice(node, actual, expected)]))
    report.add(Problem("kind-mismatch", title, node.span, notes), _culprit(node))


def _advice(node: hir.Type, actual: Kind, expected: Kind) -> str | None:
    lacking = _arity(actual) - _arity(expected)
    if isinstance(node, hir.TypeLambda) and isinstance(expected, ArrowKind) and lacking:
        return f"It takes {counted(_arity(actual), 'argument')}, not {_arity(expected)}."
    if lacking > 0 and not isinstance(node, hir.TypeLambda) and not isinstance(expected, RowKind):
        return f"It needs {lacking} more {plural('argument', lacking)}."
    if expected is STAR and isinstance(actual, RowKind):
        return "`Pi` makes a record type of a row, and `Sigma` a variant type."
    if _arity(expected) == 1 and isinstance(actual, RowKind) and _arity(actual.entry) == 1:
        return "`Sigma` or `Pi` makes one operator of a row of operators: `Mu (Sigma z)`."
    if expected is STAR and actual is LABEL:
        return "`#` before a label gives the type of that label's singleton."
    if expected is LABEL and isinstance(node, hir.TypeSingleton):
        return "In a row, a label has no `#`."
    if actual is LABEL and isinstance(expected, RowKind) and isinstance(node, hir.TypeLabel):
        return f"A row gives each label a type: `{{'{node.text} := t}}`."
    if expected is LABEL and isinstance(node, hir.TypeName):
        return f"A label starts with a quote: `'{node.text}`."
    if actual is STAR and isinstance(expected, RowKind) and isinstance(node, hir.TypeFormer):
        return f"Leave out the `{node.former}`: it makes a type of the row."
    if actual is STAR and _arity(expected) == 1 and not isinstance(node, hir.TypeLambda):
        return "`Const t`, or `\\_. t`, is the operator that gives `t` whatever its argument."
    return None


def not_an_operator(report: Report, node: hir.TypeApply, kind: Kind) -> None:
    head, taken = _head(node.function)
    if isinstance(resolve(kind), RowKind):
        title = f"This is {described(kind)}, and applying a row gives a row, which is not expected"
        advice = ("`Pi` makes a record type of a row, and `Sigma` a variant type.",)
        report.add(Problem("kind-mismatch", title, node.function.extent, advice), _culprit(node))
        return
    subject = f"`{head.text}`" if isinstance(head, hir.TypeName) else "The type before this"
    title = f"{subject} takes {counted(taken, 'argument')}, but is given more"
    if not taken:
        title = f"{subject} takes no argument"
    notes = ("An arrow, or a pair of brackets, may be missing.",)
    report.add(Problem("not-an-operator", title, node.argument.extent, notes), _culprit(node))


def wrong_operands(
    report: Report, store: Store, node: hir.Type, operands: list[hir.Type], lift: Lift
) -> None:
    """Blames the first operand that fits at no depth, or else the whole."""
    mark, result = len(store.trail), lift.result
    for operand, kind, parameter in zip(operands, lift.operands, lift.parameters, strict=True):
        entry = resolve(kind)
        while not store.unify_kinds(entry, parameter):
            if not isinstance(entry, RowKind):
                if isinstance(node, hir.TypeApply) and operand is node.function:
                    not_an_operator(report, node, entry)
                else:
                    wrong_kind(report, operand, kind, parameter)
                store.undo(mark)
                return
            entry, result = resolve(entry.entry), RowKind(result)
    wrong_kind(report, node, result, lift.expected)
    store.undo(mark)


def wrong_binder_kind(report: Report, name: hir.Name, written: Kind, expected: Kind) -> None:
    title = f"`{name.text}` binds a quantifier of kind `{show(expected)}`, not `{show(written)}`"
    report.add(Problem("kind-mismatch", title, name.span))


def former_of_labels(report: Report, node: hir.TypeFormer) -> None:
    title = f"`{node.former}` cannot be formed over a row of labels"
    notes = ("`#` before a label gives the type of that label's singleton.",)
    report.add(Problem("kind-mismatch", title, node.span, notes))


def duplicate_label(report: Report, label: str, again: hir.Type, first: hir.Type) -> None:
    related = (Related(report.site(first.span), "it is first given here"),)
    title = f"This row has the label `'{label}` twice"
    report.add(Problem("duplicate-label", title, again.span, related=related))


def variable_label_beside_others(report: Report, label: hir.Type) -> None:
    title = "A row with a variable label has exactly one entry"
    notes = ("The variable could equal another label. Join the rows with `+`, in a signature.",)
    report.add(Problem("variable-label", title, label.span, notes))


def overlapping_sum(report: Report, span: Span, shared: list[str], origins: list[Origin]) -> None:
    title = f"Both sides of `+` have the {plural('label', len(shared))} {labels(shared)}"
    sites = dict.fromkeys(origin.site for origin in origins)
    related = tuple(Related(site, f"`'{shared[0]}` is given here") for site in sites)
    notes = ("The rows of a sum must be disjoint. `-` takes labels out of one.",)
    report.add(Problem("overlapping-labels", title, span, notes, related))


def open_sum(report: Report, span: Span) -> None:
    title = "Only literal rows can be added here"
    notes = (
        "A sum with an unknown row stands for a new row `z` under `x + y ~ z`, so it needs the"
        " `forall` of a signature. Take `z` as a parameter, and assume the predicate there.",
    )
    report.add(Problem("open-sum", title, span, notes))
