"""Arguments and parameters that are out of order, missing or too many."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core import hir
from rome_core.base.edits import deletion, insertion
from rome_core.base.spans import Span
from rome_core.diagnostics.repairs.failures import Failure, Repair, applications, name_of, subject
from rome_core.infer.errors import Unbound
from rome_core.syntax import make, printer


def _arguments_swapped(failure: Failure) -> Iterator[Repair]:
    for call in applications(failure.blamed(hir.Call)):
        terms = [each for each in call.arguments if isinstance(each, hir.Term)]
        pairs = [*pairwise(terms), *zip(terms, terms[2:], strict=False)]
        for one, other in pairs:
            is_suspect = failure.errors_at(one) or failure.errors_at(other)
            inside = [e for each in (one, other) for e in failure.errors_in(each, brackets=True)]
            if is_suspect or len(inside) > 1:
                edits = (one.extent, failure.source(other)), (other.extent, failure.source(one))
                title = f"These arguments of {subject(call.head)} are swapped"
                span, action = Span(one.extent.start, other.extent.end), "Swap the arguments"
                yield Repair(edits, span, title, action, "swapped-arguments", call.span)


def _infix(failure: Failure) -> Iterator[Repair]:
    for call in applications(failure.blamed(hir.Call)):
        left, function = call.head, call.arguments[0]
        if name_of(function) and any(e.code == "not-a-function" for e in failure.errors_at(left)):
            edits = (left.extent, failure.source(function)), (function.span, failure.source(left))
            title = f"A function comes before its arguments, so `{name_of(function)}` goes first"
            yield Repair(edits, function.span, title, "Put it first", "not-a-function", call.span)


def _label_left_out(failure: Failure) -> Iterator[Repair]:
    """A `#` with no label takes the next argument for a type."""
    for node in failure.all(hir.Singleton):
        if node.type.extent.start > node.start + 1 and failure.errors_in(node, "unbound-type"):
            sign = Span(node.start, node.start + 1)
            title = "Expected a label such as `'x` after `#`"
            yield Repair(((sign, "?"),), sign, title, "Write a hole", "syntax")


def _type_as_argument(failure: Failure) -> Iterator[Repair]:
    for call in applications(failure.all(hir.Call)):
        for argument in call.arguments:
            name, errors = name_of(argument), failure.errors_at(argument)
            is_unbound = any(e.code == "unbound-name" and not e.replacements for e in errors)
            if is_unbound and (name[:1].isupper() or len(failure.errors) > 1):
                meant = failure.dialect.printer(printer.Place()).type_argument(
                    make.type_named(name)
                )
                how = "follows `@`" if failure.dialect.name == "ro" else "goes in square brackets"
                title = f"`{name}` is a type, so as an argument it {how}"
                edits, action = ((argument.span, meant),), f"Write `{meant}`"
                yield Repair(
                    edits, argument.span, title, action, extent=argument.span, error=errors[0]
                )


def _parameter_left_out(failure: Failure) -> Iterator[Repair]:
    """With a name that is unbound, and a type that has room for it."""
    unbound = [
        e for e in failure.errors if isinstance(e.finding, Unbound) and e.code == "unbound-name"
    ]
    if len(unbound) != 1 or len(failure.errors) == 1:
        return
    error, name = unbound[0], failure.text[slice(*unbound[0].span)]
    functions = [each for each in failure.all(hir.Lambda) if error in failure.errors_in(each)]
    if isinstance(left := getattr(failure.root, "body", None), hir.Lambda) and left.is_implicit:
        functions.append(left)
    for function in reversed(functions):
        names = [each.name for each in function.parameters]
        edits = [insertion(each.end, f" {name}") for each in reversed(names)]
        for edit in edits + [insertion(each.start, f"{name} ") for each in names[:1]]:
            title = f"There is no term named `{name}`: a parameter is missing"
            pointers = ((Span(names[0].start, names[-1].end), f"`{name}` belongs among these"),)
            action = f"Add the parameter `{name}`"
            yield Repair((edit,), error.span, title, action, pointers=pointers, error=error)


def _fix_without_self(failure: Failure) -> Iterator[Repair]:
    for call in applications(failure.blamed(hir.Call)):
        function = call.arguments[0]
        if name_of(call.head) == "fix" and isinstance(function, hir.Lambda):
            first = function.parameters[0].name
            title = "The function given to `fix` takes itself as its first parameter"
            edits = (insertion(first.start, "self "),)
            notes = (f"Write `fix (\\ self {first.text} ...`, and call `self` to recur.",)
            yield Repair(
                edits, first.span, title, "Add the parameter", "type-mismatch", notes=notes
            )


def _argument_left_out_or_repeated(failure: Failure) -> Iterator[Repair]:
    """Either shifts the arguments that follow, so there is more than one error."""
    for call in applications(failure.blamed(hir.Call)) if len(failure.errors) > 1 else ():
        parts = pairwise((call.head, *call.arguments))
        for before, argument in (pair for pair in parts if failure.errors_at(pair[1])):
            title = f"An argument of {subject(call.head)} is missing before this one"
            edits = (insertion(argument.extent.start, "? "),)
            notes = ("A hole, `?`, in its place shows the type that it must have.",)
            repair = Repair(
                edits, argument.extent, title, "Insert a hole", "type-mismatch", notes=notes
            )
            yield repair._replace(error=failure.errors_at(argument)[0])
            title = f"This argument of {subject(call.head)} is one too many"
            edits = (deletion(before.extent.end, argument.extent.end),)
            yield Repair(
                edits, argument.extent, title, "Remove it", "too-many-arguments", call.span
            )
            break


FINDERS = (
    _label_left_out,
    _type_as_argument,
    _parameter_left_out,
    _arguments_swapped,
    _infix,
    _fix_without_self,
    _argument_left_out_or_repeated,
)
