"""Names in a term, those that fit the expected type first."""

from enum import IntEnum
from functools import cache, partial
from typing import NamedTuple

from rome_core.ide import reserved
from rome_core.ide.completion import keywords
from rome_core.ide.completion.items import Completion, Sort, matcher
from rome_core.ide.completion.scope import candidates
from rome_core.ide.completion.word import Word
from rome_core.ide.display import Display, is_known
from rome_core.ide.fixes.editing import is_operand
from rome_core.ide.remembering import remembered
from rome_core.ide.schemes import spine_of
from rome_core.infer.declarations import fits
from rome_core.infer.facts import TermFact
from rome_core.kernel.constants import type_of_constant
from rome_core.project.engine import Engine
from rome_core.project.modules import Module
from rome_core.syntax import tree
from rome_core.syntax.names import locals_at
from rome_core.syntax.tokens import CONSTANTS
from rome_core.syntax.walk import path_at
from rome_core.types import syntax as t
from rome_core.types.phrasing import Visible


class _Fit(IntEnum):
    AS_IT_IS = 0
    WITH_ARGUMENTS = 1
    UNKNOWN = 2
    NEEDS_IMPORT = 3


class _Summary(NamedTuple):
    """What ranking and showing a name need of its type."""

    type: t.Type
    text: str
    parameters: int
    # Like `id` and `sel`, it can give any type, so it tells nothing that it gives the one expected.
    gives_anything: bool


def complete_term(
    engine: Engine, module: Module, word: Word, path: list[tree.Node]
) -> tuple[list[Completion], bool]:
    fact, matches = _fact_at(engine, module, word), matcher(word.typed)
    ranking = _Ranking(fact.type if fact and is_known(fact.type) else None)
    visible = cache(engine.shows(module))
    bound = dict.fromkeys(locals_at(path[0], word.start).terms, t.Unknown(t.STRING.kind))
    types: dict[str, t.Type] = {**bound, **dict(fact.surroundings.bindings if fact else ())}
    display = Display(visible, fact.surroundings.type_variables if fact else ())
    for name in filter(matches, reversed(types)):
        summary = _summary(types[name], display)
        ranking.add(Completion(name, "local", summary.text), summary)
    # A definition cannot use itself.
    hidden = {*types, path[0].name.text} if isinstance(path[0], tree.Definition) else types
    found, is_incomplete = candidates(engine, module, "term", word.typed, word.draft.start)
    for symbol, importing in found:
        if symbol.name not in hidden:
            engine.checkpoint()
            # A name that is not imported yet has synonyms that are not, either.
            shows = engine.shows(symbol.module) if importing else visible
            summarise = partial(_summary_apart, engine.term(symbol).type)
            summary = remembered(
                engine, symbol.header or symbol.declaration, _Summary, shows, summarise
            )
            sort: Sort = "function" if summary.parameters else "value"
            ranking.add(
                Completion(symbol.name, sort, summary.text, symbol.doc, "", importing), summary
            )
    for name in filter(matches, CONSTANTS):
        summary = _of_constant(name)
        ranking.add(Completion(name, "keyword", summary.text, reserved.CONSTANTS[name]), summary)
    openers = () if is_operand(path) else keywords.WHOLE_TERMS
    return [*ranking.items(), *(each for each in openers if matches(each.label))], is_incomplete


def _fact_at(engine: Engine, module: Module, word: Word) -> TermFact | None:
    """That of a hole in the word's place."""
    examined = engine.speculate(module, word.replaced_by("? "))
    path = path_at(examined.tree, word.start) if examined.tree else []
    return examined.facts.terms.get(path[-1]) if path and isinstance(path[-1], tree.Hole) else None


def _summary(type_: t.Type, display: Display) -> _Summary:
    if not is_known(type_):
        return _Summary(type_, "", 0, True)
    spine = spine_of(type_)
    result = spine.result
    while isinstance(result, t.Apply):
        result = result.function
    return _Summary(type_, display.line(type_), len(spine.parameters), result in spine.variables)


def _summary_apart(type_: t.Type, visible: Visible) -> _Summary:
    return _summary(type_, Display(visible))


@cache
def _of_constant(name: str) -> _Summary:
    return _summary_apart(type_of_constant(name), lambda _: True)._replace(gives_anything=True)


class _Ranking:
    """Items that fit equally well keep the order in which they came."""

    def __init__(self, expected: t.Type | None) -> None:
        self._expected = expected
        self._parameters = len(spine_of(expected).parameters) if expected else 0
        self._ranked: list[tuple[_Fit, Completion]] = []

    def add(self, item: Completion, summary: _Summary) -> None:
        self._ranked.append((_Fit.NEEDS_IMPORT if item.importing else self._fit(summary), item))

    def items(self) -> list[Completion]:
        return [item for _, item in sorted(self._ranked, key=lambda pair: pair[0])]

    def _fit(self, summary: _Summary) -> _Fit:
        if self._expected is None or not summary.text:
            return _Fit.UNKNOWN
        arguments = max(summary.parameters - self._parameters, 0)
        if arguments and summary.gives_anything:
            return _Fit.UNKNOWN
        if not fits(summary.type, self._expected, arguments=arguments):
            return _Fit.UNKNOWN
        return _Fit.WITH_ARGUMENTS if arguments else _Fit.AS_IT_IS
