"""Arguments and parameters that are out of order, missing or too many."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core.base.spans import Span
from rome_core.diagnostics.mending.slips import Scene, Slip, insertion, name_of, subject
from rome_core.infer.errors import Unbound
from rome_core.syntax import tree


def _arguments_swapped(scene: Scene) -> Iterator[Slip]:
    for call in scene.blamed(tree.Call):
        terms = [each for each in call.arguments if isinstance(each, tree.Term)]
        pairs = [*pairwise(terms), *zip(terms, terms[2:], strict=False)]
        for one, other in pairs:
            is_suspect = scene.errors_at(one) or scene.errors_at(other)
            if is_suspect or len(scene.errors_in(one) + scene.errors_in(other)) > 1:
                edits = (one.span, scene.source(other)), (other.span, scene.source(one))
                title = f"These arguments of {subject(call.head)} are swapped"
                span, action = Span(one.start, other.end), "Swap the arguments"
                yield Slip(edits, span, title, action, "swapped-arguments", call.span)


def _infix(scene: Scene) -> Iterator[Slip]:
    for call in scene.blamed(tree.Call):
        left, function = call.head, call.arguments[0]
        if name_of(function) and any(e.code == "not-a-function" for e in scene.errors_at(left)):
            edits = (left.span, scene.source(function)), (function.span, scene.source(left))
            title = f"A function comes before its arguments, so `{name_of(function)}` goes first"
            yield Slip(edits, function.span, title, "Put it first", "not-a-function", call.span)


def _label_left_out(scene: Scene) -> Iterator[Slip]:
    """A `#` with no label takes the next argument for a type."""
    for node in scene.all(tree.Singleton):
        if node.type.start > node.start + 1 and scene.errors_in(node, "unbound-type"):
            sign, title = (
                Span(node.start, node.start + 1),
                "Expected a label such as `'x` after `#`",
            )
            yield Slip(((sign, "?"),), sign, title, "Write a hole", "syntax")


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
    for call in scene.blamed(tree.Call):
        function = getattr(call.arguments[0], "inner", None)
        if name_of(call.head) == "fix" and isinstance(function, tree.Lambda):
            first = function.binders[0].names[0]
            title = "The function given to `fix` takes itself as its first parameter"
            edits = (insertion(first.start, "self "),)
            notes = (f"Write `fix (\\ self {first.text} ...`, and call `self` to recur.",)
            yield Slip(edits, first.span, title, "Add the parameter", "type-mismatch", notes=notes)


def _argument_left_out_or_repeated(scene: Scene) -> Iterator[Slip]:
    """Either shifts the arguments that follow, so there is more than one error."""
    for call in scene.blamed(tree.Call) if len(scene.errors) > 1 else ():
        parts = pairwise((call.head, *call.arguments))
        for before, argument in (pair for pair in parts if scene.errors_at(pair[1])):
            title = f"An argument of {subject(call.head)} is missing before this one"
            edits = (insertion(argument.start, "? "),)
            notes = ("A hole, `?`, in its place shows the type that it must have.",)
            slip = Slip(edits, argument.span, title, "Insert a hole", "type-mismatch", notes=notes)
            yield slip._replace(error=scene.errors_at(argument)[0])
            title = f"This argument of {subject(call.head)} is one too many"
            edits = ((Span(before.end, argument.end), ""),)
            yield Slip(edits, argument.span, title, "Remove it", "too-many-arguments", call.span)
            break


SLIPS = (
    _label_left_out,
    _type_as_argument,
    _parameter_left_out,
    _arguments_swapped,
    _infix,
    _fix_without_self,
    _argument_left_out_or_repeated,
)
