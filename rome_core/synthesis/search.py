"""The best derivations of a goal, by iterative deepening with a beam.

Whether a term leaves a variable unused is known only at the variable's binder. So the beam keeps
the cheapest few derivations for each set of resources that they use.
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from rome_core import hir
from rome_core.base.budget import spend
from rome_core.syntax import make
from rome_core.synthesis.contexts import Binding, Role
from rome_core.synthesis.goals import Goal, Premise, Rule
from rome_core.synthesis.matching import is_unit
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value

DEEPEST = 9

_COST_OF_A_REPEAT = 0.7
# For a variable that is used again in one of its own cases.
_COST_OF_A_SUBJECT = 2.5
_COST_OF_A_HOLE = 5.0
_LARGEST_HOLE = 1000
# These only break ties: arguments stay in order, and a label goes with its like.
_COST_OF_A_SWAP = 0.02
_GAIN_OF_A_LABEL = 0.15
# A case that is built again as itself is as good as free.
_GAIN_OF_A_CASE = 1.3
_PAIRS_PER_STEP = 2
_EFFORT_OF_AN_INNER_OUTLINE = 4

_HOLE = Rule(make.hole, is_outline=False)


class Derivation(NamedTuple):
    cost: float
    # The part of the cost that is for unused variables.
    waste: float
    effort: int
    uses: int
    rule: Rule
    parts: tuple[Derivation, ...]

    def term(self) -> hir.Term:
        return self.rule.build(*(part.term() for part in self.parts))

    def outline(self) -> hir.Term:
        """With holes for all but its lambdas, records and splits."""
        if not self.rule.is_outline:
            return make.hole()
        subjects = int(self.rule.is_split or self.rule.needs_input)
        kept = (part.term() for part in self.parts[:subjects])
        return self.rule.build(*kept, *(part.outline() for part in self.parts[subjects:]))


class Beam(NamedTuple):
    width: int
    # How many may use the same resources.
    alike: int


NARROW = Beam(24, 3)


def waste_of(bindings: Iterable[Binding], derivation: Derivation) -> float:
    return sum(each.waste(derivation.uses) for each in bindings)


class Search:
    """With a search for `outlines`, its own beam is for calls alone."""

    def __init__(
        self, beam: Beam = NARROW, outlines: Search | None = None, *, with_holes: bool = False
    ) -> None:
        self._beam, self._outlines, self._with_holes = beam, outlines, with_holes
        # How many derivations it has made.
        self.work = 0
        self._solved: dict[tuple[Goal, int], list[Derivation]] = {}

    def deepening(
        self, goal: Goal, bindings: Sequence[Binding], deepest: int = DEEPEST
    ) -> Iterator[list[Derivation]]:
        """The best at each effort, cheapest first, with the waste of `bindings` in their cost."""
        found: list[Derivation] = []
        is_owed = any(each.role not in (Role.SHARED, Role.USED) for each in bindings)
        for effort in range(1, deepest + 1):
            wastes = ((each, waste_of(bindings, each)) for each in self.solve(goal, effort))
            charged = (d._replace(cost=d.cost + w, waste=d.waste + w * is_owed) for d, w in wastes)
            earlier, found = found, sorted(charged, key=attrgetter("cost"))
            yield found
            is_settled = earlier and not found[0].waste and found[0].cost >= earlier[0].cost
            # A term costs about its effort or more, so a deeper one would be no better.
            if found and (is_settled or found[0].cost < effort) and effort > 2:
                return

    def solve(self, goal: Goal, effort: int) -> list[Derivation]:
        """Those that take this effort or less, in order of effort."""
        if (goal, effort) not in self._solved:
            # A goal that leads back to itself for no effort gains nothing by it.
            self._solved[goal, effort] = []
            try:
                rules = goal.rules(max(effort, is_unit(goal.type)))
                found = [each for rule in rules for each in self.by_rule(goal, rule, effort)]
            except BaseException:
                del self._solved[goal, effort]
                raise
            if self._with_holes and not goal.only_rule:
                # One that a local could give is worth a call.
                cost = _COST_OF_A_HOLE * (_size(goal.type) + (goal.type in goal.context.types))
                found.append(Derivation(cost, cost, 0, 0, _HOLE, ()))
            self._solved[goal, effort] = sorted(self._kept(found), key=attrgetter("effort"))
        return self._solved[goal, effort]

    def by_rule(self, goal: Goal, rule: Rule, effort: int) -> list[Derivation]:
        if self._outlines and rule.is_outline:
            return self._outlines.by_rule(goal, rule, min(effort, _EFFORT_OF_AN_INNER_OUTLINE))
        spend()
        left = effort - rule.effort
        if left < 0:
            return []
        each_has = left - (len(rule.premises) - 1) * rule.is_call
        choices = []
        for premise in rule.premises:
            choices.append(self.solve(premise.goal, each_has) if each_has >= 0 else [])
            if not choices[-1]:
                return []
        found = [Derivation(rule.cost, 0.0, rule.effort, rule.uses, rule, ())]
        for index, (premise, parts) in enumerate(zip(rule.premises, choices, strict=True)):
            # Each later argument will take some effort too.
            most = effort - (len(choices) - index - 1) * rule.is_call
            found = [*_extended(goal, found, premise, parts, most)]
            self.work += len(found)
            found = self._kept(found)
        return found

    def _kept(self, found: list[Derivation]) -> list[Derivation]:
        width, alike = self._beam
        if len(found) <= alike:
            return found
        seen, ranked = Counter[int](), list[tuple[float, int, Derivation]]()
        for each in sorted(found, key=attrgetter("cost")):
            rank = seen[each.uses] = seen[each.uses] + 1
            if rank <= alike:
                ranked.append((each.cost - each.uses.bit_count() + rank / alike, len(ranked), each))
        return [each for _, _, each in sorted(ranked)[:width]]


def combined(goal: Goal, rule: Rule, parts: Sequence[Derivation]) -> Derivation | None:
    """The rule on these, unless the search would have passed over that."""
    found = [Derivation(rule.cost, 0.0, rule.effort, rule.uses, rule, ())]
    for premise, part in zip(rule.premises, parts, strict=True):
        found = [*_extended(goal, found, premise, [part], sys.maxsize)]
    return next(iter(found), None)


def _size(type_: Value, depth: int = 3) -> int:
    """How much a hole of the type leaves to do."""
    shape = head_normal(type_)
    if isinstance(shape, v.Forall | v.Qualified):
        return _LARGEST_HOLE
    is_built = isinstance(shape, v.Arrow | v.Literal) or getattr(shape, "former", "") == "Pi"
    parts = shape.parts() if is_built and depth else ()
    return min(_LARGEST_HOLE, 1 + sum(_size(each, depth - 1) for each in parts))


def _is_idle(split: Rule, parts: Sequence[Derivation]) -> bool:
    """Whether it has several cases, which all come to one term that ignores their payloads."""
    cases = zip(split.premises[1:], parts[1:], strict=True)
    ends = [(p.binding, part) for p, part in cases if not (p.binding and _only_recurs(part))]
    ignore = not any(binding and binding.resources & part.uses for binding, part in ends)
    return len(parts) > 2 and ignore and all(_are_alike(ends[0][1], part) for _, part in ends)


def _only_recurs(case: Derivation) -> bool:
    head = case.rule.head
    return (
        not case.parts and isinstance(head, hir.Call) and bool(getattr(head.head, "binder", None))
    )


def _are_alike(a: Derivation, b: Derivation) -> bool:
    one, other = ((e.uses, e.rule.head, e.rule.label, len(e.parts)) for e in (a, b))
    return a is b or (one == other and all(map(_are_alike, a.parts, b.parts)))


def _is_neutral(derivation: Derivation) -> bool:
    """Whether it is a constant such as `0`, `True` or `nil`."""
    return bool(derivation.rule.label) and not derivation.uses and not derivation.parts


def _extended(
    goal: Goal, starts: list[Derivation], premise: Premise, parts: list[Derivation], most: int
) -> Iterator[Derivation]:
    """Each of the derivations so far, with each for its next premise."""
    linear, binding = goal.context.linear, premise.binding
    outside = ~binding.resources if binding else -1
    closed = [(part, binding.waste(part.uses) if binding else 0.0) for part in parts]
    if starts and starts[0].rule.is_operator:
        closed = [each for each in closed if not _is_neutral(each[0])]
    for start in starts:
        cost, waste, effort, uses, rule, earlier = start
        is_last = len(earlier) + 1 == len(rule.premises)
        before = (earlier[0].uses if rule.is_split and earlier else uses) & linear
        is_taken_apart = rule.is_split and earlier and binding and not earlier[0].parts
        repeat = _COST_OF_A_SUBJECT if is_taken_apart else _COST_OF_A_REPEAT
        pairs = 0
        for part, wasted in closed:
            total = effort + part.effort if rule.is_call else max(effort, rule.effort + part.effort)
            if total > most:
                break
            pairs += 1
            used = part.uses & outside
            if rule.needs_input and not uses | used and (is_last or not rule.is_call):
                continue
            if rule.is_split and is_last and _is_idle(rule, (*earlier, part)):
                continue
            extra = wasted + repeat * (before & used).bit_count()
            if (own := used & linear) and own & -own < before & -before:
                extra += _COST_OF_A_SWAP
            if premise.label and premise.label == part.rule.label:
                extra -= _GAIN_OF_A_CASE if rule.is_split else _GAIN_OF_A_LABEL
            yield Derivation(
                cost + part.cost + extra,
                waste + part.waste + wasted,
                total,
                uses | used,
                rule,
                (*earlier, part),
            )
        spend(1 + pairs // _PAIRS_PER_STEP)
