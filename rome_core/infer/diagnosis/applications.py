"""Messages about the number and the order of arguments and of binders."""

from collections.abc import Sequence

from rome_core import hir
from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reasons import name_of, related_to
from rome_core.infer.diagnosis.words import Shown, counted
from rome_core.infer.unify.store import flexible_head
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Singleton, Value


def _label(node: hir.Node) -> str | None:
    if isinstance(node, hir.Singleton) and isinstance(node.type, hir.TypeLabel):
        return f"#'{node.type.text}"
    return None


def too_many_arguments(
    context: Context,
    head: hir.Term,
    scheme: Value,
    before: Sequence[hir.Node],
    argument: hir.Node,
    result: Value,
) -> None:
    shown, name = Shown(context), name_of(head)
    subject = f"`{name}`" if name else "This"
    notes = [f"`{name}` has type `{shown.type(scheme)}`."] if name else []
    code, span = "too-many-arguments", argument.extent
    if isinstance(argument, hir.TypeArgument):
        code = "type-argument"
        title = f"{subject} takes no {'further ' if before else ''}type argument"
        if flexible_head(head_normal(result)):
            notes = [
                "A lambda's binder is polymorphic only if its annotation or its context says so."
            ]
    elif taken := sum(not isinstance(given, hir.TypeArgument) for given in before):
        subject = subject if name else "The function"
        title = f"{subject} takes {counted(taken, 'argument')}, but is given more"
    else:
        code, span, notes = "not-a-function", head.span, []
        sort = shown.sort(result)
        what = f"is {sort}" if sort else f"has type `{shown.type(result)}`"
        title = f"{subject} is given an argument, but {what}, so it is no function"
        if label := _label(argument):
            notes = [f"A field is selected with `sel`: `sel {name or '(...)'} {label}`."]
        if label := _label(head):
            title = f"The label `{label}` is given an argument, but it is no function"
            notes = [
                f"`con {label} x` builds a variant, `case {label} f` handles one, and"
                f" `sel r {label}` selects a field."
            ]
    context.solver.report.add(Problem(code, title, span, tuple(notes)), name and ("term", name))


def too_many_parameters(
    context: Context, function: hir.Lambda, name: hir.Name, expected: Value, reason: Reason | None
) -> None:
    wanted = Shown(context).wanted(expected)
    taken = [parameter.name for parameter in function.parameters].index(name)
    title, span = f"Expected {wanted}, but this is a function", function.span
    notes: tuple[str, ...] = ()
    if taken:
        title, span = f"`{name.text}` is one parameter too many", name.span
        notes = (
            f"After {counted(taken, 'parameter')}, {wanted} is expected, not another function.",
        )
    first = next(iter(context.bindings), "")
    if first in context.type_variables and not _is_a_singleton(context, first):
        notes += (f"If `{first}` is the type variable, it is bound with `/\\`, or not at all.",)
    related = related_to(context, function, expected, reason)
    context.solver.report.add(Problem("too-many-parameters", title, span, notes, related))


def _is_a_singleton(context: Context, name: str) -> bool:
    return type(head_normal(context.bindings[name].type)) is Singleton


def no_quantifier_to_bind(
    context: Context, name: hir.Name, expected: Value, reason: Reason | None
) -> None:
    title = f"There is no `forall` left for `{name.text}` to bind"
    notes = (f"The type expected here is `{Shown(context).type(expected)}`.",)
    related = related_to(context, hir.Missing(*name.span), expected, reason)
    context.solver.report.add(Problem("type-binder", title, name.span, notes, related))


def swapped(context: Context, head: hir.Term, label: hir.Term, other: hir.Term) -> None:
    text = name_of(label) or _label(label)
    return _swapped(context, head, text, label.extent, other.extent)


def _swapped(context: Context, head: hir.Term, text: str | None, label: Span, other: Span) -> None:
    is_early = label.start < other.start
    title = f"The arguments of {f'`{name}`' if (name := name_of(head)) else 'this'} are swapped"
    notes = (f"It takes the label {'after' if is_early else 'before'} the other one.",)
    if is_early:
        edits = (Span(label.start, other.start), ""), (Span(other.end, other.end), f" {text}")
    else:
        edits = (Span(other.start, other.start), f"{text} "), (Span(other.end, label.end), "")
    span = Span(min(label.start, other.start), max(label.end, other.end))
    fixes = (Replacement("Swap the arguments", edits),) if text else ()
    context.solver.report.add(Problem("swapped-arguments", title, span, notes, replacements=fixes))
