"""The one way in from the solver: an equation or a goal has failed."""

from rome_core.infer.blame import Annotated, Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import mismatches, predicates
from rome_core.infer.entail.bounds import Cyclic, LabelOutside, SharedLabels, TwoTypes
from rome_core.infer.entail.goals import Goal
from rome_core.infer.solver import Blame
from rome_core.infer.unify.store import Mismatch


def diagnose(context: Context, blame: Blame, cause: object) -> None:
    match blame, cause:
        case Checked() as checked, Mismatch() as mismatch:
            mismatches.of_term(context, checked, mismatch)
        case Annotated() as annotated, Mismatch() as mismatch:
            mismatches.of_annotation(context, annotated, mismatch)
        case Goal() as goal, Mismatch() as mismatch:
            predicates.entries_differ(goal, mismatch)
        case Goal() as goal, LabelOutside(label, field):
            predicates.label_outside(goal, label, field)
        case Goal() as goal, SharedLabels(labels, left, right):
            predicates.on_both_sides(goal, labels, left, right)
        case Goal() as goal, Cyclic(label, field):
            predicates.contains_itself(goal, label, field.origin)
        case Goal() as goal, TwoTypes(label, one, other):
            predicates.two_types(goal, label, one, other)
        case Goal() as goal, None:
            predicates.unproved(goal)
        case _:
            raise TypeError(f"no diagnosis of {type(cause).__name__} for {type(blame).__name__}")
