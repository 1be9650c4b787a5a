"""What a use does with the row of a predicate: is that a record or a variant, taken or given?"""

from collections.abc import Iterator
from itertools import islice

from rome_core.infer.diagnosis.entries import role_of
from rome_core.infer.entail.goals import Goal
from rome_core.infer.errors import Role
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.values import Value

# `Pi z -> Pi z` needs a field of what it takes, and `Sigma z -> Sigma z` makes a case.
_PRECEDENCE: tuple[Role, ...] = ("reads record", "builds variant", "builds record", "reads variant")
_MOST_PARTS_READ = 300


def role_in(goal: Goal) -> Role:
    # A package takes the value inside it.
    is_packed = not goal.use.name and goal.use.span == goal.use.extent
    whole, found = force(goal.predicate.rows[-1]), set[Role]()
    for part, is_taken in islice(_parts(goal.use.type, is_packed), _MOST_PARTS_READ):
        if type(part) is v.Xi and _is_over(part.row, whole):
            found.add(role_of(part.former, is_taken))
    return next((role for role in _PRECEDENCE if role in found), "row")


def _is_over(row: Value, whole: Value) -> bool:
    while type(row := force(row)) is v.Map and row is not whole:
        row = row.row
    return row is whole or head_normal(row) is head_normal(whole)


def _parts(type_: Value, is_taken: bool) -> Iterator[tuple[Value, bool]]:
    """Outermost first, each with whether it is taken as an argument."""
    queue = [(type_, is_taken)]
    for part, is_taken in queue:
        yield (shape := head_normal(part)), is_taken
        if type(shape) is v.Arrow:
            queue += [(shape.parameter, not is_taken), (shape.result, is_taken)]
        elif isinstance(shape, v.Mu | v.Qualified | v.Xi):
            queue.append((shape.parts()[-1], is_taken))
        elif type(shape) is v.Literal:
            queue += [(entry, is_taken) for entry in islice(shape.parts(), _MOST_PARTS_READ)]
