"""Arguments and parameters that are ungrouped, out of order, missing or too many."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core.infer.findings import Unbound
from rome_core.project.mending.slips import Scene, Slip, bracketing, insertion, name_of, subject
from rome_core.syntax import tree
from rome_core.syntax.places import Span

# An error with one of these codes says already what to do.
_PLAIN = ("unbound-name", "unbound-type", "swapped-arguments", "kind-mismatch")
_MOST_GROUPINGS = 3


def _blamed_calls(scene: Scene) -> Iterator[tree.Call]:
    if all(error.code not in _PLAIN for error in scene.errors):
        yield from (call for call in scene.all(tree.Call) if scene.errors_in(call))


def _is_blamed(scene: Scene, argument: tree.Node) -> bool:
    return bool(scene.errors_at(argument))


def _brackets_left_out(scene: Scene) -> Iterator[Slip]:
    """`succ add 1 2`, and `match x case ... | case ...`."""
    runs = {run.operands[0]: run for run in scene.all(tree.Chain)}
    for call in _blamed_calls(scene):
        for index, first in enumerate(call.arguments[:-1]):
            rest = call.arguments[index + 1 :]
            is_suspect = name_of(first) == "case" or any(
                _is_blamed(scene, each) for each in (first, *rest)
            )
            if not name_of(first) or not is_suspect:
                continue
            ends = [last.end for last in rest[:_MOST_GROUPINGS]]
            if name_of(first) == "case" and call in runs:
                ends = [runs[call].end]
            for end in ends:
                span, extent = Span(first.start, end), Span(call.start, max(call.end, end))
                title = f"This argument of {subject(call.head)} needs brackets"
                yield Slip(
                    bracketing(span), span, title, "Add the brackets", "missing-brackets", extent
                )


def _arguments_swapped(scene: Scene) -> Iterator[Slip]:
    for call in _blamed_calls(scene):
        terms = [each for each in call.arguments if isinstance(each, tree.Term)]
        pairs = [*pairwise(terms), *zip(terms, terms[2:], strict=False)]
        for one, other in pairs:
            is_suspect = _is_blamed(scene, one) or _is_blamed(scene, other)
            if is_suspect or (scene.errors_in(one) and scene.errors_in(other)):
                edits = (one.span, scene.source(other)), (other.span, scene.source(one))
                title = f"These arguments of {subject(call.head)} are swapped"
                span, action = Span(one.start, other.end), "Swap the arguments"
                yield Slip(edits, span, title, action, "swapped-arguments", call.span)


def _type_as_argument(scene: Scene) -> Iterator[Slip]:
    for call in scene.all(tree.Call):
        for argument in call.arguments:
            name, errors = name_of(argument), scene.errors_at(argument)
            is_unbound = any(e.code == "unbound-name" and not e.replacements for e in errors)
            if is_unbound and (name[:1].isupper() or len(scene.errors) > 1):
                title = f"`{name}` is a type, so as an argument it goes in square brackets"
                edits, action = ((argument.span, f"[{name}]"),), f"Write `[{name}]`"
                yield Slip(
                    edits, argument.span, title, action, extent=argument.span, error=errors[0]
                )


def _parameter_left_out(scene: Scene) -> Iterator[Slip]:
    """With a name that is unbound, and a type that has room for it."""
    unbound = [
        e for e in scene.errors if isinstance(e.finding, Unbound) and e.code == "unbound-name"
    ]
    if len(unbound) != 1 or len(scene.errors) == 1:
        return
    error, name = unbound[0], scene.text[slice(*unbound[0].span)]
    functions = (each for each in scene.all(tree.Lambda) if error in scene.errors_in(each))
    binders = [[bound for group in each.binders for bound in group.names] for each in functions]
    if isinstance(scene.root, tree.Definition):
        binders.append(list(scene.root.parameters))
    for names in reversed(binders):
        edits = [insertion(each.end, f" {name}") for each in reversed(names)]
        for edit in edits + [insertion(each.start, f"{name} ") for each in names[:1]]:
            title = f"There is no term named `{name}`: a parameter is missing"
            pointers = ((Span(names[0].start, names[-1].end), f"`{name}` belongs among these"),)
            action = f"Add the parameter `{name}`"
            yield Slip((edit,), error.span, title, action, pointers=pointers, error=error)


def _fix_without_self(scene: Scene) -> Iterator[Slip]:
    for call in _blamed_calls(scene):
        function = getattr(call.arguments[0], "inner", None)
        if name_of(call.head) == "fix" and isinstance(function, tree.Lambda):
            first = function.binders[0].names[0]
            title = "The function given to `fix` takes itself as its first parameter"
            edits = (insertion(first.start, "self "),)
            notes = (f"Write `fix (\\ self {first.text} ...`, and call `self` to recur.",)
            yield Slip(edits, first.span, title, "Add the parameter", "type-mismatch", notes=notes)


def _argument_left_out_or_repeated(scene: Scene) -> Iterator[Slip]:
    """Either shifts the arguments that follow, so there is more than one error."""
    for call in _blamed_calls(scene) if len(scene.errors) > 1 else ():
        parts = pairwise((call.head, *call.arguments))
        for before, argument in (pair for pair in parts if _is_blamed(scene, pair[1])):
            title = f"An argument of {subject(call.head)} is missing before this one"
            edits = (insertion(argument.start, "? "),)
            notes = ("A hole, `?`, in its place shows the type that it must have.",)
            yield Slip(edits, argument.span, title, "Insert a hole", "type-mismatch", notes=notes)
            title = f"This argument of {subject(call.head)} is one too many"
            edits = ((Span(before.end, argument.end), ""),)
            yield Slip(edits, argument.span, title, "Remove it", "too-many-arguments", call.span)
            break


SLIPS = (
    _type_as_argument,
    _parameter_left_out,
    _brackets_left_out,
    _arguments_swapped,
    _fix_without_self,
    _argument_left_out_or_repeated,
)
