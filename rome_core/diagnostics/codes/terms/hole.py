"""A term is left to be written.

`?` and `?name` stand for any term. The message gives the type expected there, the assumptions in
force, the local bindings and the names that fit. A program runs until it needs a hole's value.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

SEVERITY = "info"
EXAMPLE = """
orZero : Maybe Nat -> Nat
orZero value = fromMaybe ?fallback value
"""
FIXED = """
orZero : Maybe Nat -> Nat
orZero value = fromMaybe zero value
"""


_MOST_LINES = 12


def message(error: errors.Hole, say: Wording) -> Problem:
    title = f"The hole `?{error.name}` has type `{say.type(error.expected)}`"
    assumed = [say.predicate(each) for each in error.assumptions[-_MOST_LINES:]]
    bound = [f"{name} : {say.type(type_)}" for name, type_ in error.bindings[-_MOST_LINES:]]
    assumptions = _section("Assumptions:", assumed, len(error.assumptions))
    return say(title, assumptions, _section("Local bindings:", bound, error.binding_count))


def _section(heading: str, lines: list[str], count: int) -> str | None:
    left_out = [f"({count - len(lines)} more)"] * (count > len(lines))
    return "\n  ".join([heading, *left_out, *lines]) if lines else None
