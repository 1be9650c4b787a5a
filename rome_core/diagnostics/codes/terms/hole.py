"""A term is left to be written.

`?` and `?name` stand for any term. The message gives the type expected there, the assumptions in
force, the local bindings and the names that fit. A program runs until it needs a hole's value.
"""

from rome_core.analysis.engine import Engine
from rome_core.base.graphs import postorder
from rome_core.base.problems import Problem
from rome_core.diagnostics.advice import fillers
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t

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
_MOST_FITS_SHOWN = 8


def message(error: errors.Hole, say: Wording) -> Problem:
    title = f"The hole `?{error.name}` has type `{say.type(error.expected)}`"
    assumed = [say.predicate(each) for each in error.assumptions[-_MOST_LINES:]]
    bound = [f"{name} : {say.type(type_)}" for name, type_ in error.bindings[-_MOST_LINES:]]
    assumptions = _section("Assumptions:", assumed, len(error.assumptions))
    return say(title, assumptions, _section("Local bindings:", bound, error.binding_count))


def _section(heading: str, lines: list[str], count: int) -> str | None:
    left_out = [f"({count - len(lines)} more)"] * (count > len(lines))
    return "\n  ".join([heading, *left_out, *lines]) if lines else None


def advised(
    engine: Engine, declaration: Declaration, error: errors.Hole, problem: Problem
) -> Problem:
    shown_types = [error.expected, *(type_ for _, type_ in error.bindings[-_MOST_LINES:])]
    if any(isinstance(part, t.Mu) for each in shown_types for part in postorder(each, t.parts)):
        # Which synonym can stand for a `Mu` depends on the scope.
        problem = message(error, Wording(engine, declaration, error, folds=True))
    if not (names := fillers(engine, declaration, error)):
        return problem
    shown = ", ".join(f"`{name}`" for name in names[:_MOST_FITS_SHOWN])
    more = f", and {len(names) - _MOST_FITS_SHOWN} more" * (len(names) > _MOST_FITS_SHOWN)
    return problem._replace(notes=(*problem.notes, f"Names that fit: {shown}{more}."))
