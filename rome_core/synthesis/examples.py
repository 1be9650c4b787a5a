"""The `-- is` tests that use a definition, and how they fare when its holes are filled."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.elaboration import elaborate
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import draft_of
from rome_core.base.budget import spend
from rome_core.base.edits import Edits, edited, shifted
from rome_core.hir.source_map import descendants
from rome_core.kernel.terms import Global, Term
from rome_core.project.modules import Declaration, Symbol
from rome_core.runtime.limits import Limits, ReachedHole, RunError
from rome_core.synthesis.holes import holes_of, used_in
from rome_core.types.syntax import Type
from rome_core.workspace.evaluating import Definitions
from rome_core.workspace.phrases import declaring
from rome_core.workspace.running import RunFailed, bodies_of, symbols_named
from rome_core.workspace.testing import expectations

_LIMITS = Limits(steps=20_000, memory=64)
_MOST_EXAMPLES = 24
_MOST_TEXTS = 6
# What the search is charged for a check of each character of a definition, and for a run.
_STEPS_PER_CHARACTER = 3
_STEPS_PER_RUN = 30

# The texts of some definitions with holes, as they are being tried.
Texts = tuple[tuple[Declaration, str], ...]


class Example(NamedTuple):
    test: Global
    expected: Term


class Examples:
    def __init__(self, engine: Engine, declaration: Declaration) -> None:
        self._engine, self._bodies = engine, dict[Symbol, Term]()
        self.all: list[Example] = []
        # Pieces of the strings that are expected, which a term may have to supply.
        self.texts: list[str] = []
        module, reached = declaration.module, dict[Symbol, None]()
        for test in expectations(module):
            symbol = Symbol(module, "term", test.name)
            if test.sort == "is" and test.expected and len(self.all) < _MOST_EXAMPLES:
                used = used_in(engine, module, symbol)
                with suppress(RunFailed):
                    if declaration.symbol in used and self._add(symbol, test.expected):
                        reached |= dict.fromkeys(used)
        # The definitions with holes that the examples use.
        self.unfinished = [each.body for each in reached if each.body and holes_of(each.body)]
        self._changing = [
            engine.term(each)
            for each in reached
            if any(other.body in self.unfinished for other in used_in(engine, module, each))
        ]
        self._definitions = Definitions(engine, self._bodies)
        self._evaluator = self._definitions.evaluator()
        self._terms: dict[tuple[Declaration, str], Term | None] = {}
        self._outcomes: dict[tuple[Global, Texts], bool | str] = {}
        self._in_force: Texts = ()

    def _add(self, symbol: Symbol, expected: str) -> bool:
        engine, test = self._engine, self._engine.term(symbol)
        assert symbol.body is not None
        draft = draft_of(symbol.body, f"expected = {expected}")
        if (term := self._explicit(draft, test.type)) is None:
            return False
        self._bodies |= bodies_of(engine, [symbol, *symbols_named(engine, draft, draft.uses)], "")
        self.all.append(Example(test, term))
        given = "|".join([r"\d+", *map(re.escape, filter(None, _strings(symbol.body)))])
        pieces = (piece for text in _strings(draft) for piece in re.split(given, text) if piece)
        self.texts = [*dict.fromkeys([*self.texts, *pieces])][:_MOST_TEXTS]
        return True

    def _explicit(self, draft: Declaration, type_: Type) -> Term | None:
        if draft.parsed.problems:
            return None
        declared = self._engine.declared_type(draft) if draft.name != "expected" else None
        scope = self._engine.scope(draft)
        return elaborate(draft, scope, declared=declared or declaring(type_), term=True).term

    def outcome(self, example: Example, texts: Texts) -> bool | str:
        """Whether it passes, or else the name of the hole whose value it needs."""
        if (key := (example.test, texts)) not in self._outcomes:
            self._outcomes[key] = self._put_in_force(texts) and self._run(example)
        return self._outcomes[key]

    def _run(self, example: Example) -> bool | str:
        spend(_STEPS_PER_RUN)
        try:
            return self._evaluator.agree(*example, example.test.type, _LIMITS)
        except ReachedHole as reached:
            return reached.name
        except RunError:
            spend(_LIMITS.steps // 50)
            return False

    def _put_in_force(self, texts: Texts) -> bool:
        terms = [self._term(*each) for each in texts]
        if texts != self._in_force and all(terms):
            self._evaluator.forget(self._changing)
            for (declaration, _), term in zip(texts, terms, strict=True):
                assert declaration.symbol is not None and term is not None
                self._definitions.define(declaration.symbol, term)
            self._in_force = texts
        return all(terms)

    def _term(self, declaration: Declaration, text: str) -> Term | None:
        if (declaration, text) not in self._terms:
            spend(_STEPS_PER_CHARACTER * len(text))
            assert declaration.symbol is not None
            engine, draft = self._engine, draft_of(declaration, text)
            term = self._explicit(draft, engine.term(declaration.symbol).type)
            try:
                uses = symbols_named(engine, draft, draft.uses) if term else ()
                new = [e for e in uses if e.namespace == "term" and e not in self._bodies]
                for symbol, body in bodies_of(engine, new, "").items():
                    if self._bodies.setdefault(symbol, body) is body:
                        self._definitions.define(symbol, body)
            except RunFailed:
                term = None
            self._terms[declaration, text] = term
        return self._terms[declaration, text]


def texts_after(edits: Mapping[Declaration, Edits]) -> Texts:
    return tuple((d, edited(d.text, shifted(each, -d.start))) for d, each in edits.items())


def _strings(declaration: Declaration) -> Iterator[str]:
    nodes = descendants(declaration.node) if declaration.node else ()
    return (each.value for each in nodes if isinstance(each, hir.Text))
