"""The search with examples, by lazy narrowing.

A test runs on a term with holes until it needs one, and only that hole is then filled. So a wrong
case is dropped whatever the other cases are, and a test that two terms pass alike is run once.
A choice costs the logarithm of its rank, which shares the budget fairly among the outlines.
"""

from __future__ import annotations

from bisect import insort
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush, merge
from itertools import count, islice
from math import inf, log2
from operator import attrgetter, itemgetter
from typing import NamedTuple

from rome_core import hir
from rome_core.base.budget import spend
from rome_core.base.edits import Edit, in_order
from rome_core.project.modules import Declaration
from rome_core.runtime.evaluator.sketches import Call, Plug
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable
from rome_core.synthesis.contexts import Binding
from rome_core.synthesis.examples import Example, Examples, Texts, texts_after
from rome_core.synthesis.goals import Goal, Rule
from rome_core.synthesis.holes import Hole
from rome_core.synthesis.search import DEEPEST, Beam, Derivation, Search, combined, waste_of
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value

_WIDE = Beam(1500, 1000)
# How deep to look, to tell which outlines are promising.
_EFFORT_OF_AN_ESTIMATE = 4
# What an outline pays for costing more than the best, and for each part that it adds.
_BITS_PER_COST = 0.6
_BITS_PER_PART = 1.5
# The share of its bits that a choice keeps when more examples pass than ever did.
_LEFT_AFTER_PROGRESS = 0.3
# How much further to look once a term has passed, since a later one may be smaller.
_BITS_AFTER_THE_FIRST = 2.0
_FEWEST_BITS = 5.0
_TURNS_AFTER_THE_FIRST = 1500
# The time of a run, beside that of compiling a term and of deriving one.
_RUNS_PER_COMPILATION = 40
_WORK_PER_RUN = 20
# So many terms are compiled without waiting.
_FIRST_COMPILED = 3
# What one more effort does to the work, and to the cost of what it finds.
_GROWTH = 4
_COST_PER_EFFORT = 1.4
# A variable that several parts could use is owed by each only so much.
_SHARE = 0.4

# The variables that a part should use, each with a weight.
_Owed = tuple[tuple[Binding, float], ...]


class _Option(NamedTuple):
    bits: float
    # The best by types alone. For an outline, its parts give way to those of the slots.
    # With None, it only marks the point at which it is worth looking deeper.
    derivation: Derivation | None
    slots: tuple[_Slot, ...] = ()
    # The same as a plug, for one that needs no compiling.
    plug: Plug | None = None


# The index of each slot's option.
_Choices = dict["_Slot", int]


class _Step(NamedTuple):
    """Some choices and one more, which waits in the queue. The first step has no slot."""

    bits: float
    serial: int
    bits_before: float
    earlier: _Choices
    slot: _Slot | None
    option: int


class _Slot:
    """A part of a term that is yet to be chosen."""

    def __init__(
        self, search: Refinement, goal: Goal, owed: _Owed, default: Derivation | None
    ) -> None:
        self._search, self.goal, self._owed, self._default = search, goal, owed, default
        self.name = f"slot{len(search.slots)}"
        search.slots[self.name] = self
        self.options: list[_Option] = []
        # A quantifier or a predicate would be lost on the way to the hole.
        paths = (each for each in goal.context.paths if not _is_polymorphic(each.type))
        self._locals = {each.term: index for index, each in enumerate(paths, 1)}

    def option(self, index: int) -> _Option | None:
        self.options += islice(self._stream, max(0, index + 1 - len(self.options)))
        return self.options[index] if index < len(self.options) else None

    def term(self, choices: _Choices) -> hir.Term:
        """With holes for the slots that have plugs or nothing. Each is given the locals."""
        if (only := self.goal.only_rule) and not only.premises:
            return only.build()
        if self not in choices or (option := self.options[choices[self]]).plug:
            return make.call(make.hole(self.name), make.text(""), *self._locals)
        assert option.derivation is not None
        if not option.slots:
            return option.derivation.term()
        return option.derivation.rule.build(*(each.term(choices) for each in option.slots))

    def _call(self, derivation: Derivation) -> Call | None:
        head = derivation.rule.head
        found = head and (self._locals.get(head) or self._search.constant(head))
        if not found or _is_polymorphic(self.goal.type):
            return None
        arguments = [call for each in derivation.parts if (call := self._call(each))]
        return Call(found, tuple(arguments)) if len(arguments) == len(derivation.parts) else None

    def derivation(self, choices: _Choices) -> Derivation | None:
        """What no example needed is as its type suggests."""
        if self not in choices:
            return self._default
        _, derivation, slots, _ = self.options[choices[self]]
        parts = [part for each in slots if (part := each.derivation(choices))]
        if derivation is None or not slots or len(parts) < len(slots):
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
        if not bests:
            return iter(())
        least = self._score(bests[0])
        outlines = [
            _Option(
                _BITS_PER_COST * (self._score(each) - least)
                + log2(rank)
                + _BITS_PER_PART * (len(each.rule.premises) - 1) * (each is not bests[0]),
                each,
                self._slots(each),
            )
            for rank, each in enumerate((e for e in bests if _is_outline(e.rule)), 1)
        ]
        outlines.sort(key=attrgetter("bits"))
        first = next((each for each in bests if not _is_outline(each.rule)), None)
        if first is None:
            return iter(outlines)
        start = _BITS_PER_COST * (self._score(first) - least)
        plain = self._ranked(start, self._plain(min(map(self._waste, bests))))
        return merge(plain, outlines, key=attrgetter("bits"))

    def _ranked(self, start: float, derivations: Iterator[Derivation | int]) -> Iterator[_Option]:
        """A rank counts time, in runs. So a term that must be compiled waits for its turn."""
        slow, compiled, rank = deque[Derivation](), 0, 0.0
        for each in derivations:
            if isinstance(each, int):
                rank += each / _WORK_PER_RUN
                yield _Option(start + log2(max(rank, 1)), None)
            elif call := self._call(each):
                rank += 1
                yield _Option(start + log2(rank), each, (), Plug(len(self._locals) + 1, call))
            else:
                slow.append(each)
            if slow and compiled <= _FIRST_COMPILED + rank // _RUNS_PER_COMPILATION:
                rank, compiled = rank + 1, compiled + 1
                yield _Option(start + log2(rank), slow.popleft())
        for each in slow:
            rank += _RUNS_PER_COMPILATION
            yield _Option(start + log2(rank), each)

    def _plain(self, least_waste: float) -> Iterator[Derivation | int]:
        """Roughly cheapest first. Before it looks deeper, it gives a guess at the work in that."""
        wide, waiting, work, tried = self._search.wide, list[Derivation](), 0, 0
        for effort in range(DEEPEST):
            yield work * _GROWTH
            rules, before = self.goal.rules(max(effort, 1)), wide.work
            for index, rule in enumerate(rules):
                found = () if _is_outline(rule) else wide.by_rule(self.goal, rule, effort)
                waiting += (each for each in found if each.effort == effort or index >= tried)
            work, tried = wide.work - before, len(rules)
            waiting.sort(key=self._score, reverse=True)
            most = least_waste + _COST_PER_EFFORT * (effort + 1)
            while waiting and self._score(waiting[-1]) <= most:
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


def _is_polymorphic(type_: Value) -> bool:
    while isinstance(type_ := head_normal(type_), v.Arrow):
        type_ = type_.result
    return isinstance(type_, v.Forall | v.Qualified)


def _is_outline(rule: Rule) -> bool:
    return rule.is_outline and bool(rule.premises)


def _is_sure(choices: _Choices) -> bool:
    """Whether it has no `if`, with which any one example is soon passed."""
    options = (slot.options[index] for slot, index in choices.items())
    rules = (each.derivation.rule for each in options if each.derivation and each.slots)
    return not any(rule.is_split and not rule.premises[0].goal.only_rule for rule in rules)


class Refinement:
    """Fills all the holes that the examples reach, and tells what the first has become."""

    def __init__(self, examples: Examples, holes: Sequence[Hole], narrow: Search) -> None:
        self.narrow, self.wide = narrow, Search(_WIDE, narrow)
        self.slots: dict[str, _Slot] = {}
        self._examples, self._order = examples, list(examples.all)
        self._roots = {
            hole: _Slot(self, hole.goal, tuple((each, 1.0) for each in hole.bindings), None)
            for hole in holes
        }
        self._outcomes: dict[object, bool | _Slot] = {}
        self._texts: dict[object, Texts | None] = {}
        self.constant = examples.constant

    def passing(self, best: list[Derivation]) -> Iterator[list[Derivation]]:
        """Those found so far, cheapest first, at each find. `best` are the best by type alone."""
        root = next(iter(self._roots.values()))
        root.options += (_Option(0.0, each) for each in best[:_FIRST_COMPILED])
        found: list[tuple[float, Derivation]] = []
        for choices in self._solutions():
            if root not in choices:
                # No example needs this hole.
                yield best
                return
            if derivation := root.derivation(choices):
                insort(found, (self._cost(choices), derivation), key=itemgetter(0))
                yield [each for _, each in found]

    def _solutions(self) -> Iterator[_Choices]:
        """Best first, by bits."""
        queue = [_Step(0.0, 0, 0.0, {}, None, 0)]
        enough, last_turn, most_passes, serials = inf, inf, 0, count(1)

        def offer(before: float, choices: _Choices, slot: _Slot, index: int) -> None:
            # A mark that the slot has got past holds nothing up.
            while index + 1 < len(slot.options) and slot.options[index].derivation is None:
                index += 1
            if option := slot.option(index):
                step = _Step(before + option.bits, next(serials), before, choices, slot, index)
                heappush(queue, step)

        for turn in count():
            if not queue or queue[0].bits > enough or turn > last_turn:
                return
            spend(len(self._order))
            bits, _, before, earlier, slot, index = heappop(queue)
            choices = earlier | {slot: index} if slot else earlier
            is_mark = slot is not None and slot.options[index].derivation is None
            outcome, passes = (False, 0) if is_mark else self._judged(choices)
            if isinstance(outcome, _Slot):
                if passes > most_passes and _is_sure(choices):
                    # Or each case of many would wait for all that costs less than their sum.
                    most_passes, bits = passes, bits * _LEFT_AFTER_PROGRESS
                offer(bits, choices, outcome, 0)
            elif outcome:
                yield choices
                bits = sum(each.options[chosen].bits for each, chosen in choices.items())
                enough = min(enough, max(bits + _BITS_AFTER_THE_FIRST, _FEWEST_BITS))
                last_turn = min(last_turn, turn + _TURNS_AFTER_THE_FIRST)
            if slot:
                offer(before, earlier, slot, index + 1)

    def _cost(self, choices: _Choices) -> float:
        wholes = ((hole, slot.derivation(choices)) for hole, slot in self._roots.items())
        return sum(each.cost + waste_of(hole.bindings, each) for hole, each in wholes if each)

    def _judged(self, choices: _Choices) -> tuple[bool | _Slot, int]:
        """Whether all pass, or else a slot that the least demanding needs; and how many pass."""
        needed: list[tuple[int, _Slot]] = []
        for example in self._order:
            outcome, steps = self._outcome(example, choices)
            if outcome is False:
                # It is likely to refute the next term too.
                self._order.remove(example)
                self._order.insert(0, example)
                return False, 0
            if isinstance(outcome, _Slot):
                needed.append((steps, outcome))
        slot = min(needed, key=lambda each: each[0])[1] if needed else None
        return slot or True, len(self._order) - len(needed)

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
        plugs = {s.name: plug for s, i in choices.items() if (plug := s.options[i].plug)}
        outline = frozenset(each for each in choices.items() if each[0].name not in plugs)
        if outline not in self._texts:
            self._texts[outline] = self._written(choices)
        if (texts := self._texts[outline]) is None:
            return False
        outcome = self._examples.outcome(example, texts, plugs)
        # A hole that is not ours leaves the example undecided, which is no failure.
        return self.slots.get(outcome, True) if isinstance(outcome, str) else outcome

    def _written(self, choices: _Choices) -> Texts | None:
        edits: dict[Declaration, list[Edit]] = {}
        try:
            for hole, slot in self._roots.items():
                term = hole.tidied(slot.term(choices), shortens=False)
                edits.setdefault(hole.declaration, []).extend(hole.rough_edits(term))
        except Unwritable:
            return None
        return texts_after({each: in_order(dict.fromkeys(made)) for each, made in edits.items()})
