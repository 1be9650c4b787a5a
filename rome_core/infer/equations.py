"""An equation that unification has postponed, as a task."""

from collections.abc import Iterable

from rome_core.base.budget import spend_on_items
from rome_core.infer.alternatives import Alternative
from rome_core.infer.context import Context
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.lookahead import left_unproved
from rome_core.infer.solver import Blame, Guess, Task
from rome_core.infer.unify import guesses
from rome_core.infer.unify.abstraction import Undecided
from rome_core.infer.unify.store import Mismatch, Postponed, flexible_head, unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal
from rome_core.types.syntax import Meta
from rome_core.types.values import Value

# `A = B` may hold `?f t` again, and so on without end.
_MOST_MERGES = 16


class Equation(Task):
    def __init__(self, context: Context, postponed: Postponed, blame: Blame) -> None:
        super().__init__(context, blame.position)
        self.actual, self.expected = postponed
        self.blame = blame
        self._sleep(Guess.SAME_ROW if guesses.is_between_maps(*postponed) else Guess.SHARED_SIDE)

    def _sleep(self, forced_at: Guess) -> None:
        self.context.solver.suspend(self, unsolved(self.actual, self.expected), forced_at)

    def attempt(self) -> None:
        self.context.solver.equate(self.context, self.actual, self.expected, self.blame)

    def belongs_outside(self, level: int) -> tuple[Value, ...]:
        sides = self.actual, self.expected
        return sides if all(meta.level < level for meta in self._deciders()) else ()

    def force(self) -> None:
        sides = self.context.solver.unifier, self.actual, self.expected
        if self.forced_at is Guess.SAME_ROW:
            if not self._choose(guesses.same_row_guesses(*sides)):
                self._sleep(Guess.OPERATOR)
        elif self.forced_at is Guess.SHARED_SIDE:
            if not self._merge_with_rival():
                self._sleep(Guess.OPERATOR)
        elif self.forced_at is Guess.OPERATOR:
            if self._awaits_arguments() or not (
                self._take_alternative()
                or self._take_known_mu()
                or self._choose(guesses.last_guesses(*sides, telling=True), must_agree=True)
            ):
                self._sleep(Guess.ANY_OPERATOR)
        elif not (self._take_known_mu() or self._choose(guesses.last_guesses(*sides))):
            mismatch = Mismatch(self.actual, self.expected)
            self.context.solver.diagnose(self.context, self.blame, mismatch)
            self.context.solver.mark_erroneous(self.actual, self.expected)

    def _deciders(self) -> list[Meta]:
        """The metavariables that a guess would solve."""
        rows = [head_normal(self.actual), head_normal(self.expected)]
        heads = []
        while rows:
            row = rows.pop()
            if meta := flexible_head(row):
                heads.append(meta)
            elif isinstance(row, v.Map):
                rows.append(row.row)
            elif isinstance(row, v.Complement):
                rows += map(head_normal, row.parts())
            elif isinstance(row, v.Labelled):
                rows.append(head_normal(row.label))
        return heads

    def _awaits_arguments(self) -> bool:
        """Whether another equation is to decide part of `t` in `?f t`."""
        sides = (head_normal(side) for side in (self.actual, self.expected))
        arguments = (part for side in sides if flexible_head(side) for part in side.parts())
        return any(
            type(task) is Equation and task.asleep and meta in task._deciders()
            for meta in set(unsolved(*arguments)).difference(self._deciders())
            for task in meta.waiting or ()
        )

    def _rivals(self) -> list["Equation"]:
        """The other equations that a guess would bear on."""
        return [task for task in self._neighbours() if type(task) is Equation and task.asleep]

    def _neighbours(self) -> list[Task]:
        waiting = [task for meta in self._deciders() for task in meta.waiting or ()]
        spend_on_items(len(waiting))
        return list(dict.fromkeys(waiting))

    def _merge_with_rival(self) -> bool:
        """From `?f t = A` and `?f t = B` it follows that `A = B`, whatever `?f` is."""
        merges = self.context.solver.merges
        if merges.get(self.position, 0) >= _MOST_MERGES:
            return False
        for own, value in ((self.actual, self.expected), (self.expected, self.actual)):
            if not flexible_head(head_normal(own)):
                continue
            for rival in self._rivals():
                for side, other in ((rival.actual, rival.expected), (rival.expected, rival.actual)):
                    if convertible(own, side) and not flexible_head(head_normal(other)):
                        merges[self.position] = merges.get(self.position, 0) + 1
                        pair = (other, value) if own is self.actual else (value, other)
                        self.context.solver.equate(self.context, *pair, self.blame)
                        return True
        return False

    def _take_alternative(self) -> bool:
        """Several equations on one operator, as `?f ?z = row` gives, may need a second try."""
        solver, deciders = self.context.solver, self._deciders()
        sides = [
            (flexible, image)
            for each in dict.fromkeys([self, *self._rivals()])
            for side, image in ((each.actual, each.expected), (each.expected, each.actual))
            if type(flexible := head_normal(side)) is v.Neutral and flexible.arguments
            if flexible.head in deciders[:1] and not flexible_head(head_normal(image))
        ]
        if len(sides) < 2:
            return False
        for alternative in (Alternative.CONSTANT, Alternative.COMMON_SHAPE):
            if solver.choices.has(alternative, self.position):
                images, is_constant = (
                    [image for _, image in sides],
                    alternative is Alternative.CONSTANT,
                )
                return self._choose(
                    guesses.operator_guesses(solver.unifier, sides[0][0], images, is_constant)
                )
            solver.choices.offer(alternative, self.position)
        return False

    def _goals(self) -> list[Goal]:
        return [task for task in self._neighbours() if type(task) is Goal and task.is_open]

    def _take_known_mu(self) -> bool:
        """Only a goal can tell a subterm from a field that happens to have a recursive type."""
        solver, goals = self.context.solver, self._goals()
        candidates = guesses.known_mu_guesses(solver.unifier, self.actual, self.expected)
        for guess in candidates if goals else ():
            with solver.trial() as trial:
                is_made = self._make(guess) and left_unproved(goals) == [] and trial.keep()
            if is_made:
                solver.commit(self.context, self.blame)
                return True
        return False

    def _choose(self, candidates: Iterable[guesses.Guess], *, must_agree: bool = False) -> bool:
        """Makes the first guess that suits the other constraints too, else any that suits this."""
        solver, rivals, goals = self.context.solver, self._rivals(), self._goals()

        def others_agree() -> bool:
            with solver.trial():
                agree = all(solver.unifier.attempt(each.actual, each.expected) for each in rivals)
                return agree and not any(goal.is_refuted() for goal in goals)

        suited = []
        for guess in candidates:
            with solver.trial() as trial:
                if self._make(guess):
                    suited.append(guess)
                    if others_agree() and trial.keep():
                        break
        else:
            if must_agree or not suited or not self._make(suited[0]):
                return False
        solver.commit(self.context, self.blame)
        return True

    def _make(self, guess: guesses.Guess) -> bool:
        unifier = self.context.solver.unifier
        before = self._deciders()
        with unifier.trial() as trial:
            try:
                guess()
                unifier.unify(self.actual, self.expected)
            except (Mismatch, Undecided):
                return False
            has_decided = any(meta.solution is not None for meta in before)
            return (has_decided or not trial.has_postponed) and trial.keep()
