"""Where no repair is known: which errors are the cause of the others."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.diagnostics.repairs.failures import Failure, Repair, is_run
from rome_core.infer.errors import OF_KINDS, Unbound

_OF_A_WHOLE = ("overlapping-labels", "too-many-arguments", "too-many-parameters", "not-a-function")


def _one_part(failure: Failure) -> Iterator[Repair]:
    """A part with one error, whose removal ends them all."""
    if len(failure.errors) < 2:
        return
    for error in failure.errors:
        parts = [node for node in failure.all(hir.Term) if error in failure.errors_at(node)][:1]
        parts += [call for call in failure.all(hir.Call) if error in failure.errors_in(call)][:1]
        for part in dict.fromkeys(parts):
            # Taking out several errors with a part would not show that they are one.
            if failure.errors_in(part, brackets=part.extent == error.span) == [error]:
                yield Repair(((part.span, "(?)"),), part.span, error=error)


def gathered(failure: Failure) -> list[list[Problem]]:
    """Two errors may be two mistakes. More, in one application, are rather its being wrong.

    So is an error of a whole application, record or handler, with others inside it.
    """
    if len(failure.errors) <= 2 and not _has_an_error_of_a_whole(failure):
        return [[error] for error in failure.errors]
    groups: list[tuple[hir.Node | None, list[Problem]]] = []
    wholes = [(_whole_around(failure, error), error) for error in failure.errors]
    for whole, error in sorted(wholes, key=lambda pair: _breadth(*pair), reverse=True):
        related = (
            errors
            for node, errors in groups
            if _covers(node, errors[0], whole) or _are_alike(errors[0], error)
        )
        group = next(related, None)
        if group is None:
            groups.append((whole, [error]))
        else:
            group.append(error)
    return [errors for _, errors in groups]


def _has_an_error_of_a_whole(failure: Failure) -> bool:
    calls = (call for call in failure.all(hir.Call) if failure.errors_at(call))
    codes = {error.code for error in failure.errors}
    shifts_the_rest = not codes.isdisjoint(("overlapping-labels", "too-many-parameters"))
    return shifts_the_rest or any(_of_arguments(failure, call) for call in calls)


def _whole_around(failure: Failure, error: Problem) -> hir.Node | None:
    """Nothing for an unknown name, which is a mistake wherever it is."""
    if error.code == "too-many-parameters":
        functions = (each for each in failure.all(hir.Lambda) if error in failure.errors_in(each))
        return next(functions, failure.root)
    terms = () if isinstance(error.finding, Unbound) else failure.all(hir.Term)
    wholes = (each for each in terms if isinstance(each, hir.Call | hir.Chain))
    inside = (
        each for each in wholes if each.start <= error.span.start < error.span.end <= each.end
    )
    found = next(inside, None)
    if isinstance(found, hir.Call) and error.code == "overlapping-labels":
        return next((each for each in inside if is_run(each)), found)
    if isinstance(found, hir.Call) and found.span == error.span:
        calls = (each for each in failure.all(hir.Call) if error in _of_arguments(failure, each))
        return next(calls, found)
    return found


def _of_arguments(failure: Failure, call: hir.Call) -> list[Problem]:
    return [error for argument in call.arguments for error in failure.errors_at(argument)]


def _is_of_the_whole(whole: hir.Node, error: Problem) -> bool:
    return error.span == whole.span or error.code in _OF_A_WHOLE


def _breadth(whole: hir.Node | None, error: Problem) -> tuple[int, bool]:
    return (whole.end - whole.start, _is_of_the_whole(whole, error)) if whole else (0, False)


def _are_alike(one: Problem, other: Problem) -> bool:
    """A variable that gets the wrong kind passes it on to all that it meets."""
    return one.gist == other.gist or (one.code in OF_KINDS and other.code in OF_KINDS)


def _covers(whole: hir.Node | None, error: Problem, other: hir.Node | None) -> bool:
    if whole is None or other is None or not whole.start <= other.start <= other.end <= whole.end:
        return False
    is_inside_it = error.span.start <= other.start and other.end <= error.span.end
    is_same_call = other is whole and isinstance(whole, hir.Call)
    return is_inside_it or is_same_call or _is_of_the_whole(whole, error)


FINDERS = (_one_part,)
