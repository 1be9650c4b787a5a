"""The one queue of postponed work.

A task sleeps until a metavariable that blocks it is solved. Constraints run as soon as they can;
terms wait until the constraints are quiet; and a guess is made only when nothing else moves.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from enum import IntEnum, auto
from heapq import heappop, heappush
from itertools import count
from typing import TYPE_CHECKING, Protocol

from rome_core import hir
from rome_core.base.budget import spend, spend_on_items
from rome_core.infer.alternatives import Alternative, Choices
from rome_core.infer.entail.edges import Edges
from rome_core.infer.entail.proofs import Given
from rome_core.infer.unify.rows import salvage
from rome_core.infer.unify.store import Met, Mismatch, Postponed, Trial
from rome_core.infer.unify.unifier import Unifier
from rome_core.kernel.evidence import Packed
from rome_core.kernel.packages import contents
from rome_core.kernel.terms import Global
from rome_core.types.syntax import Meta, Var
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.context import Binding, Check, Context
    from rome_core.infer.entail.goals import Goal
    from rome_core.infer.recorder import Recorder
    from rome_core.infer.report import Report
    from rome_core.infer.scope import Scope


class Guess(IntEnum):
    """The order in which stuck tasks are forced."""

    SAME_ROW = auto()
    # No guess in itself, but a `let` must be finished with what is known when it starts.
    LET = auto()
    MONOMORPHIC_TERM = auto()
    MONOMORPHIC_USE = auto()
    IMPROVEMENT = auto()
    # No guess either: two equations with one flexible side.
    SHARED_SIDE = auto()
    # One that the equation itself suggests goes before one that ignores its arguments.
    OPERATOR = auto()
    ANY_OPERATOR = auto()
    RECORD = auto()
    # Improvement looks at every goal, so among very many it is not repeated after each guess.
    REPEATED_IMPROVEMENT = auto()


_LOSING = Guess.SAME_ROW, Guess.MONOMORPHIC_USE, Guess.OPERATOR, Guess.ANY_OPERATOR, Guess.RECORD


class Blame(Protocol):
    """The reason for an equation: a goal, or one of those in `blame`."""

    @property
    def position(self) -> int: ...


_serials = count()
_NO_EDGES = Edges(())


class Task:
    # A task that checks terms waits for the constraints; a constraint never checks a term.
    checks_terms = False
    # Whether finishing it may show that a metavariable which it waits on is polymorphic.
    reveals = False
    # Whether the metavariable that it waits on is sure to become a record or a variant.
    forms = False

    def __init__(self, context: Context, position: int) -> None:
        self.context, self.position, self.serial = context, position, next(_serials)
        self.asleep = False
        self.forced_at: Guess | None = None

    def attempt(self) -> None:
        """Does the work, or goes to sleep."""
        raise NotImplementedError

    def force(self) -> None:
        """Makes a guess that gets the work going."""
        raise NotImplementedError

    def note_solved(self, meta: Meta) -> None:
        """Told of each metavariable that it has waited on, whether or not it is asleep."""

    def guess_first(self) -> bool:
        """For one that `reveals`: makes a guess of its own, so that another need not guess."""
        return False

    def belongs_outside(self, level: int) -> tuple[Value, ...]:
        """If it is blocked only by metavariables below `level`, the types that it concerns."""
        return ()


class Agenda:
    """The work that must be done before one definition, or one `let`, can be generalised."""

    def __init__(self, parent: Agenda | None, level: int) -> None:
        self.parent, self.level = parent, level
        self.terms: list[tuple[int, int, Task]] = []
        self.guesses: list[tuple[Guess, int, int, Task]] = []
        self.goals: list[Goal] = []
        self.improvement: Task | None = None
        self.is_closed = self.is_improved = False
        # Whether it lost solutions by a choice that the terms around it could have made.
        self.has_guessed = False

    def current(self) -> Agenda:
        """What is left of a closed agenda is its parent's."""
        agenda = self
        while agenda.is_closed and agenda.parent is not None:
            agenda = agenda.parent
        return agenda


class Solver:
    def __init__(
        self,
        scope: Scope,
        report: Report,
        recorder: Recorder | None,
        choices: Choices,
        make_equation: Callable[[Context, Postponed, Blame], Task],
        diagnose: Callable[[Context, Blame, object], None],
        check: Check,
    ) -> None:
        self.scope, self.report, self.recorder = scope, report, recorder
        self.choices = choices
        self.unifier = Unifier(
            tracks_labels=recorder is not None,
            postpones_cycles=choices.has(Alternative.LATE_OCCURS_CHECK),
        )
        self.globals: dict[tuple[str, str], Global | None] = {}
        self.locals: dict[hir.Name, Binding] = {}
        # With `str` for a key: the variables that the signature scopes over the definition.
        self.type_variables: dict[hir.Name | str, Var] = {}
        self._edges: dict[tuple[Given, ...], Edges] = {}
        self._packed: dict[Global, list[Given]] = {}
        self._make_equation = make_equation
        # Reports a failed constraint, given its cause if that is known.
        self.diagnose = diagnose
        self.check = check
        self._constraints: list[tuple[int, Task]] = []
        # What can be said only once every type is final, such as what a hole wants.
        self.afterwards: deque[Callable[[], None]] = deque()
        self.merges: dict[int, int] = {}
        self.writes_term = False
        # The editor asks about every node, and an alternative may change the rule for any.
        self.takes_shortcuts = recorder is None and not choices.taken

    def global_named(self, name: str, module: str = "") -> Global | None:
        found = self.globals.get((name, module))
        if found is None:
            found = self.globals[name, module] = self.scope.term_named(name, module)
        return found

    def packed_by(self, package: Global) -> list[Given]:
        if package not in self._packed:
            predicates = enumerate(contents(package).predicates)
            self._packed[package] = [Given(each, Packed(package, i)) for i, each in predicates]
        return self._packed[package]

    def edges_of(self, givens: tuple[Given, ...]) -> Edges:
        if not givens:
            return _NO_EDGES
        spend_on_items(len(givens))
        edges = self._edges.get(givens)
        if edges is None or any(meta.solution is not None for meta in edges.unknowns):
            edges = Edges(givens)
            if not self.unifier.trail:
                self._edges[givens] = edges
        return edges

    def add(self, task: Task) -> None:
        task.asleep = False
        if task.checks_terms:
            heappush(task.context.agenda.current().terms, (task.position, task.serial, task))
        else:
            heappush(self._constraints, (task.serial, task))

    def _wake(self, task: Task) -> None:
        if task.asleep:
            self.add(task)

    def suspend(self, task: Task, blockers: Iterable[Meta], forced_at: Guess | None) -> None:
        task.asleep, task.forced_at = True, forced_at
        for meta in blockers:
            if meta.waiting is None:
                meta.waiting = [task]
            elif meta.waiting[-1] is not task:
                meta.waiting.append(task)
        if forced_at is not None:
            _await_guess(task.context.agenda.current(), task, forced_at)

    def equate(self, context: Context, actual: Value, expected: Value, blame: Blame) -> bool:
        """Unifies two types, or else reports why not."""
        if (mismatch := self.unifier.mismatch(actual, expected)) is not None:
            self.fail(context, actual, expected, blame, mismatch)
            return False
        self.commit(context, blame)
        return True

    def equate_outright(self, actual: Value, expected: Value) -> bool:
        """Unifies two types if that leaves no equation to be blamed. Else it changes nothing."""
        if actual is expected:
            return True
        trail, mark = self.unifier.trail, len(self.unifier.trail)
        if self.unifier.mismatch(actual, expected) is not None or Postponed in map(type, trail):
            self.unifier.undo(mark)
            return False
        self.commit(None, None)
        return True

    def fail(
        self, context: Context, actual: Value, expected: Value, blame: Blame, mismatch: Mismatch
    ) -> None:
        self.diagnose(context, blame, mismatch)
        salvage(self.unifier, mismatch.actual, mismatch.expected)
        self.mark_erroneous(actual, expected)

    def trial(self) -> Trial:
        """What it keeps is not final until `commit`, which is for after the outermost trial."""
        return Trial(self.unifier)

    def mark_erroneous(self, *values: Value) -> None:
        self.unifier.mark_erroneous(*values)
        self.commit(None, None)

    def commit(self, context: Context | None, blame: Blame | None) -> None:
        """Makes the unifier's work final, and wakes what it unblocked."""
        trail = self.unifier.trail
        postponed: list[Task] = []
        for change in trail:
            if type(change) is Meta:
                # An equation that was postponed before this solution has not seen it.
                while postponed:
                    self._wake(postponed.pop())
                for task in change.waiting or ():
                    task.note_solved(change)
                    self._wake(task)
                # It now refers to nothing that refers to it, so it is freed with its last use.
                change.waiting = change.value = None
            elif type(change) is Postponed:
                assert context is not None and blame is not None
                postponed.append(self._make_equation(context, change, blame))
            elif type(change) is Met and self.recorder is not None:
                self.recorder.labels_met(change.one, change.other)
        trail.clear()

    def run(self) -> None:
        """Runs the constraints until each is done or asleep."""
        constraints = self._constraints
        while constraints:
            spend()
            heappop(constraints)[1].attempt()

    def drain(self, agenda: Agenda) -> None:
        """Finishes all the agenda's work but its open goals, guessing as little as it can."""
        while True:
            if self._constraints:
                self.run()
            if agenda.terms:
                heappop(agenda.terms)[2].attempt()
            elif agenda.guesses:
                forced_at, _, _, task = heappop(agenda.guesses)
                if task.asleep and task.forced_at is forced_at:
                    self._force(task, agenda, forced_at)
            else:
                return

    def _force(self, task: Task, agenda: Agenda, forced_at: Guess) -> None:
        spend()
        if agenda.parent is not None and (concerns := task.belongs_outside(agenda.level)):
            self.unifier.keep_below(agenda.level, *concerns)
            self.commit(None, None)
            _await_guess(agenda.parent.current(), task, forced_at)
        else:
            task.asleep = False
            agenda.has_guessed |= forced_at in _LOSING
            task.force()


def _await_guess(agenda: Agenda, task: Task, forced_at: Guess) -> None:
    heappush(agenda.guesses, (forced_at, task.position, next(_serials), task))
