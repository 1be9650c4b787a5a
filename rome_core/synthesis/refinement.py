"""The search with examples, by lazy narrowing.

A test runs on a term with holes until it needs one, and only that hole is then filled. So a wrong
case is dropped whatever the other cases are, and a test that two terms pass alike is run once.
A choice costs the logarithm of its rank, which shares the budget fairly among the outlines.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from heapq import heappop, heappush, merge
from itertools import count, islice
from math import log2
from operator import attrgetter
from typing import NamedTuple

from rome_core import hir
from rome_core.base.budget import BudgetExceeded, spend
from rome_core.base.edits import Edit, in_order
from rome_core.project.modules import Declaration
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable
from rome_core.synthesis.contexts import Binding
from rome_core.synthesis.examples import Example, Examples, texts_after
from rome_core.synthesis.goals import Goal, Rule
from rome_core.synthesis.holes import Hole
from rome_core.synthesis.search import DEEPEST, Beam, Derivation, Search, combined, waste_of

_WIDE = Beam(300, 120)
# How deep to look, to tell which outlines are promising.
_EFFORT_OF_AN_ESTIMATE = 5
_BITS_PER_COST = 0.6
# How much further to look once a term has passed, since a later one may be smaller.
_BITS_AFTER_THE_FIRST = 2.5
_MOST_FOUND = 8
# A variable that several parts could use is owed by each only so much.
_SHARE = 0.4

# The variables that a part should use, each with a weight.
_Owed = tuple[tuple[Binding, float], ...]


class _Option(NamedTuple):
    bits: float
    # The best by types alone. For an outline, its parts give way to those of the slots.
    derivation: Derivation
    slots: tuple[_Slot, ...] = ()


# The index of each slot's option.
_Choices = dict["_Slot", int]


class _Slot:
    """A part of a term that is yet to be chosen."""

    def __init__(
        self, search: Refinement, goal: Goal, owed: _Owed, default: Derivation | None
    ) -> None:
        self._search, self.goal, self._owed, self._default = search, goal, owed, default
        self.name = f"slot{len(search.slots)}"
        search.slots[self.name] = self
        self._options: list[_Option] = []

    def option(self, index: int) -> _Option | None:
        self._options += islice(self._stream, max(0, index + 1 - len(self._options)))
        return self._options[index] if index < len(self._options) else None

    def term(self, choices: _Choices) -> hir.Term:
        if self not in choices:
            only = self.goal.only_rule
            return only.build() if only and not only.premises else make.hole(self.name)
        _, derivation, slots = self._options[choices[self]]
        if not slots:
            return derivation.term()
        return derivation.rule.build(*(each.term(choices) for each in slots))

    def derivation(self, choices: _Choices) -> Derivation | None:
        """What no example needed is as its type suggests."""
        if self not in choices:
            return self._default
        _, derivation, slots = self._options[choices[self]]
        parts = [part for each in slots if (part := each.derivation(choices))]
        if not slots or len(parts) < len(slots):
            return None if slots else derivation
        return combined(self.goal, derivation.rule, parts)

    def _waste(self, derivation: Derivation) -> float:
        return sum(weight * each.waste(derivation.uses) for each, weight in self._owed)

    def _score(self, derivation: Derivation) -> float:
        return derivation.cost + self._waste(derivation)

    @cached_property
    def _stream(self) -> Iterator[_Option]:
        narrow, goal = self._search.narrow, self.goal
        efforts = range(_EFFORT_OF_AN_ESTIMATE, DEEPEST + 1)
        effort = next((each for each in efforts if narrow.solve(goal, each)), DEEPEST)
        by_rule = (narrow.by_rule(goal, rule, effort) for rule in goal.rules(effort))
        bests = sorted((min(each, key=self._score) for each in by_rule if each), key=self._score)

        def bits(derivation: Derivation) -> float:
            return _BITS_PER_COST * (self._score(derivation) - self._score(bests[0]))

        outlines = (
            _Option(bits(each) + log2(rank), each, self._slots(each))
            for rank, each in enumerate((e for e in bests if _is_outline(e.rule)), 1)
        )
        first = next((each for each in bests if not _is_outline(each.rule)), None)
        plain = (
            _Option(bits(first) + log2(rank), each)
            for first in filter(None, [first])
            for rank, each in enumerate(self._plain(min(map(self._waste, bests))), 1)
        )
        return merge(plain, outlines, key=attrgetter("bits"))

    def _plain(self, least_waste: float) -> Iterator[Derivation]:
        """Cheapest first, as far as can be told without looking much deeper."""
        wide, waiting = self._search.wide, list[Derivation]()
        for effort in range(DEEPEST):
            for rule in self.goal.rules(max(effort, 1)):
                found = () if _is_outline(rule) else wide.by_rule(self.goal, rule, effort)
                waiting += (each for each in found if each.effort == effort)
            waiting.sort(key=self._score, reverse=True)
            while waiting and self._score(waiting[-1]) <= least_waste + 1.2 * (effort + 1):
                yield waiting.pop()
        yield from reversed(waiting)

    def _slots(self, outline: Derivation) -> tuple[_Slot, ...]:
        premises = outline.rule.premises
        share = _SHARE if premises[1:] else 1.0
        subject = outline.parts[0].uses if outline.rule.is_split else 0
        owed = tuple((b, weight * share) for b, weight in self._owed if b.resources & ~subject)
        return tuple(
            _Slot(self._search, goal, (*owed, (binding, 1.0)) if binding else owed, part)
            for (goal, binding, _), part in zip(premises, outline.parts, strict=True)
        )


def _is_outline(rule: Rule) -> bool:
    return rule.is_outline and bool(rule.premises)


class Refinement:
    """Fills all the holes that the examples reach, and tells what the first has become."""

    def __init__(self, examples: Examples, holes: Sequence[Hole], narrow: Search) -> None:
        self.narrow, self.wide = narrow, Search(_WIDE)
        self.slots: dict[str, _Slot] = {}
        self._examples, self._order = examples, list(examples.all)
        self._roots = {
            hole: _Slot(self, hole.goal, tuple((each, 1.0) for each in hole.bindings), None)
            for hole in holes
        }
        self._outcomes: dict[object, bool | _Slot] = {}

    def passing(self) -> list[Derivation] | None:
        """Cheapest first. None if the examples all pass without the first hole."""
        root = next(iter(self._roots.values()))
        found: list[tuple[float, Derivation]] = []
        enough, serials = float("inf"), count()
        # The bits so far, and with an option of a slot; None is for the start.
        queue: list[tuple[float, int, float, _Choices, _Slot | None, int]] = [
            (0, 0, 0, {}, None, 0)
        ]

        def offer(before: float, choices: _Choices, slot: _Slot, index: int) -> None:
            if option := slot.option(index):
                heappush(queue, (before + option.bits, next(serials), before, choices, slot, index))

        with suppress(BudgetExceeded):
            while queue and queue[0][0] <= enough and len(found) < _MOST_FOUND:
                spend(len(self._order))
                bits, _, before, earlier, slot, index = heappop(queue)
                choices = earlier | {slot: index} if slot else earlier
                outcome = self._judged(choices)
                if isinstance(outcome, _Slot):
                    offer(bits, choices, outcome, 0)
                elif outcome and root not in choices:
                    return None
                elif outcome and (derivation := root.derivation(choices)):
                    found.append((self._cost(choices), derivation))
                    enough = min(enough, bits + _BITS_AFTER_THE_FIRST)
                if slot:
                    offer(before, earlier, slot, index + 1)
        return [each for _, each in sorted(found, key=lambda each: each[0])]

    def _cost(self, choices: _Choices) -> float:
        wholes = ((hole, slot.derivation(choices)) for hole, slot in self._roots.items())
        return sum(each.cost + waste_of(hole.bindings, each) for hole, each in wholes if each)

    def _judged(self, choices: _Choices) -> bool | _Slot:
        """Whether all pass; or if none fails, a slot that the least demanding of them needs."""
        needed: list[tuple[int, _Slot]] = []
        for example in self._order:
            outcome, steps = self._outcome(example, choices)
            if outcome is False:
                # It is likely to refute the next term too.
                self._order.remove(example)
                self._order.insert(0, example)
                return False
            if isinstance(outcome, _Slot):
                needed.append((steps, outcome))
        return min(needed, key=lambda each: each[0])[1] if needed else True

    def _outcome(self, example: Example, choices: _Choices) -> tuple[bool | _Slot, int]:
        """It runs on just the choices that it asks for, so that the outcome serves again."""
        asked: _Choices = {}
        while True:
            if (key := (example.test, *asked.items())) not in self._outcomes:
                self._outcomes[key] = self._run(example, asked)
            outcome = self._outcomes[key]
            if isinstance(outcome, bool) or outcome not in choices:
                return outcome, len(asked)
            if outcome in asked:
                return False, 0
            asked[outcome] = choices[outcome]

    def _run(self, example: Example, choices: _Choices) -> bool | _Slot:
        edits: dict[Declaration, list[Edit]] = {}
        try:
            for hole, slot in self._roots.items():
                term = hole.tidied(slot.term(choices), shortens=False)
                edits.setdefault(hole.declaration, []).extend(hole.rough_edits(term))
        except Unwritable:
            return False
        texts = texts_after({each: in_order(set(made)) for each, made in edits.items()})
        outcome = self._examples.outcome(example, texts)
        # A hole that is not ours leaves the example undecided, which is no failure.
        return self.slots.get(outcome, True) if isinstance(outcome, str) else outcome
