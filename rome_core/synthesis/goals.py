"""Goals, and the rules that reduce one to others. Together they make an and-or graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from enum import Enum, auto
from typing import NamedTuple

from rome_core import hir
from rome_core.synthesis.contexts import Binding, Context, Path
from rome_core.synthesis.matching import Matcher
from rome_core.synthesis.vocabulary import Vocabulary
from rome_core.types.values import Value


class Position(Enum):
    # Only here may a term begin by taking something apart.
    TAIL = auto()
    ARGUMENT = auto()
    # What a recursive call or a fold is on: something at hand, since to build it risks a loop.
    SUBTERM = auto()


class Premise(NamedTuple):
    goal: Goal
    # The variable whose scope it is.
    binding: Binding | None = None
    # That of its field or its case. A term that has the same one is preferred.
    label: str = ""


class Rule(NamedTuple):
    """`cost` measures the term that it builds, and `effort` how deep the search must go for it."""

    build: Callable[..., hir.Term]
    premises: tuple[Premise, ...] = ()
    cost: float = 0.0
    effort: int = 0
    uses: int = 0
    label: str = ""
    # What it calls on its premises, if it does no more than that and passes no evidence.
    head: hir.Term | None = None
    # A call's arguments share the effort. Fields and cases are independent, and each has it all.
    is_call: bool = False
    # Whether the premises are a subject and then its cases, of which only one will run.
    is_split: bool = False
    # Whether it would be a longer way to write a constant, if its first premises used nothing.
    needs_input: bool = False
    # Whether it is an operator such as `add`, to which `0` or `nil` would add nothing.
    is_operator: bool = False
    # Whether its premises are worth trying on the examples one at a time.
    is_outline: bool = True


def leaf(path: Path) -> Rule:
    return Rule(
        lambda: path.term, (), path.cost, 1, path.uses, path.label, path.term, is_outline=False
    )


class Goal:
    def __init__(self, graph: Graph, context: Context, type_: Value, position: Position) -> None:
        self.graph, self.context, self.type, self.position = graph, context, type_, position
        # By the least effort at which each is tried.
        self._rules: list[list[Rule]] = []
        self.only_rule: Rule | None = None

    def rules(self, effort: int) -> list[Rule]:
        if self.only_rule:
            return [self.only_rule]
        while len(self._rules) < effort:
            tier = len(self._rules) + 1
            self._rules.append([each for rules in self.graph.sources for each in rules(self, tier)])
        return [rule for tier in self._rules[:effort] for rule in tier]

    def part(self, type_: Value, label: str = "") -> Premise:
        return Premise(self.graph.goal(self.context, type_, self.position), None, label)

    def argument(self, type_: Value, position: Position = Position.ARGUMENT) -> Premise:
        return Premise(self.graph.goal(self.context, type_, position))

    def only_by(self, rule: Rule, type_: Value) -> Premise:
        goal = Goal(self.graph, self.context, type_, Position.ARGUMENT)
        goal.only_rule = rule
        return Premise(goal)


# Gives the rules for a goal that are first tried at some effort.
Source = Callable[[Goal, int], Iterable[Rule]]


class Graph:
    def __init__(self, matcher: Matcher, vocabulary: Vocabulary, sources: Iterable[Source]) -> None:
        self.matcher, self.vocabulary, self.sources = matcher, vocabulary, tuple(sources)
        self._goals: dict[Hashable, Goal] = {}

    def goal(self, context: Context, type_: Value, position: Position = Position.TAIL) -> Goal:
        key = context, self.matcher.same(type_), position
        if key not in self._goals:
            self._goals[key] = Goal(self, *key)
        return self._goals[key]
