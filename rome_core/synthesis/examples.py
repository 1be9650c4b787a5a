"""The `-- is` tests that use a definition, and how they fare when its holes are filled."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import draft_of, explicit
from rome_core.base.budget import spend
from rome_core.base.edits import Edits, edited, shifted
from rome_core.hir.source_map import descendants
from rome_core.kernel.terms import Apply, Constant, Global, Term, Text
from rome_core.project.modules import Declaration, Symbol
from rome_core.runtime.evaluator.sketches import Plug, Sketches
from rome_core.runtime.limits import Limits, ReachedHole, RunError
from rome_core.synthesis.holes import holes_of, used_in
from rome_core.types.syntax import Forall, Qualified, Type
from rome_core.workspace.evaluating import Definitions
from rome_core.workspace.phrases import declaring
from rome_core.workspace.running import RunFailed, bodies_of, symbols_named
from rome_core.workspace.testing import expectations

_LIMITS = Limits(steps=20_000, memory=64)
_MOST_EXAMPLES = 24
_MOST_TEXTS = 6
# What the search is charged for a check of each character of a definition, and for a run.
_STEPS_PER_CHARACTER = 3
_STEPS_PER_RUN = 10
_TRANSITIONS_PER_STEP = 4

# The texts of some definitions with holes, as they are being tried.
Texts = tuple[tuple[Declaration, str], ...]


class Example(NamedTuple):
    test: Global
    expected: Term
    type: Type


class Examples:
    def __init__(self, engine: Engine, declaration: Declaration) -> None:
        self._engine, self._declaration = engine, declaration
        self._definitions, self._defined = Definitions(engine, {}), set[Symbol]()
        self.all: list[Example] = []
        # Pieces of the strings that are expected, which a term may have to supply.
        self.texts: list[str] = []
        module, reached = declaration.module, dict[Symbol, None]()
        for test in expectations(module):
            symbol = Symbol(module, "term", test.name)
            if test.sort == "is" and test.expected and len(self.all) < _MOST_EXAMPLES:
                used = used_in(engine, module, symbol)
                if declaration.symbol in used and self._add(symbol, test.expected):
                    reached |= dict.fromkeys(used)
        # The definitions with holes that the examples use.
        self.unfinished = [each.body for each in reached if each.body and holes_of(each.body)]
        changing = [
            engine.term(each)
            for each in reached
            if any(other.body in self.unfinished for other in used_in(engine, module, each))
        ]
        body, library = self._definitions.body, self._definitions.library_name
        self._sketches = Sketches(body, library, changing, _LIMITS, engine.checkpoint)
        self._terms: dict[tuple[Declaration, str], Term | None] = {}
        self._constants: dict[hir.Term, Term | None] = {}

    def _add(self, symbol: Symbol, expected: str) -> bool:
        engine, test = self._engine, self._engine.term(symbol)
        assert symbol.body is not None
        draft = draft_of(symbol.body, f"expected = {expected}")
        named = [*symbols_named(engine, draft, draft.uses)]
        used = (other.body for each in named for other in used_in(engine, draft.module, each))
        if any(body and holes_of(body) for body in used) or not self._can_run([symbol, *named]):
            return False
        if draft.parsed.problems:
            return False
        # A test of a name with no signature may be too general for its value.
        is_general = isinstance(test.type, Forall) and not _needs_evidence(test.type)
        checks = (
            explicit(engine, draft, each) for each in (declaring(test.type), None)[: 1 + is_general]
        )
        if (value := next((each for each in checks if each.term), None)) is None:
            return False
        assert value.term is not None
        self.all.append(Example(test, value.term, value.type))
        given = "|".join([r"\d+", *map(re.escape, filter(None, _strings(symbol.body)))])
        pieces = (piece for text in _strings(draft) for piece in re.split(given, text) if piece)
        self.texts = [*dict.fromkeys([*self.texts, *pieces])][:_MOST_TEXTS]
        return True

    def _explicit(self, draft: Declaration) -> Term | None:
        """With no signature, it must still take the evidence that its users pass."""
        assert draft.symbol is not None
        engine = self._engine
        declared, old = engine.declared_type(draft), engine.term(draft.symbol).type
        declared = declared or (declaring(old) if _needs_evidence(old) else None)
        if draft.parsed.problems:
            return None
        found = explicit(engine, draft, declared)
        return found.term if declared or not _needs_evidence(found.type) else None

    def outcome(self, example: Example, texts: Texts, plugs: Mapping[str, Plug]) -> bool | str:
        """Whether it passes, or else the name of the hole whose value it needs."""
        for declaration, text in texts:
            assert declaration.symbol is not None
            if (term := self._term(declaration, text)) is None:
                return False
            self._definitions.define(declaration.symbol, term)
        self._sketches.switch_to(texts)
        try:
            return self._sketches.agree(*example, plugs)
        except ReachedHole as reached:
            return reached.name
        except RunError:
            return False
        finally:
            spend(_STEPS_PER_RUN + self._sketches.steps // _TRANSITIONS_PER_STEP)

    def constant(self, node: hir.Term) -> Term | None:
        """For a top-level name, a string, `^` or a call of such."""
        if node not in self._constants:
            self._constants[node] = self._constant(node)
        return self._constants[node]

    def _constant(self, node: hir.Term) -> Term | None:
        if isinstance(node, hir.Text | hir.Constant):
            return Text(node.value) if isinstance(node, hir.Text) else Constant(node.text)
        if isinstance(node, hir.Call):
            parts = [
                self.constant(e) for e in (node.head, *node.arguments) if isinstance(e, hir.Term)
            ]
            return reduce(Apply, filter(None, parts)) if all(parts) else None
        name = node.text if isinstance(node, hir.Variable) else ""
        symbol = self._engine.resolve(self._declaration, "term", name)
        return self._engine.term(symbol) if symbol and self._can_run([symbol]) else None

    def _term(self, declaration: Declaration, text: str) -> Term | None:
        if (declaration, text) not in self._terms:
            spend(_STEPS_PER_CHARACTER * len(text))
            engine, draft = self._engine, draft_of(declaration, text)
            term = self._explicit(draft)
            can_run = term and self._can_run(symbols_named(engine, draft, draft.uses))
            self._terms[declaration, text] = term if can_run else None
        return self._terms[declaration, text]

    def _can_run(self, symbols: Iterable[Symbol]) -> bool:
        """Takes in the terms of these definitions, and of all that they use."""
        new = [each for each in symbols if each.namespace == "term" and each not in self._defined]
        try:
            bodies = bodies_of(self._engine, new, "")
        except RunFailed:
            return False
        for symbol in bodies.keys() - self._defined:
            self._definitions.define(symbol, bodies[symbol])
        self._defined.update(bodies)
        return True


def texts_after(edits: Mapping[Declaration, Edits]) -> Texts:
    return tuple((d, edited(d.text, shifted(each, -d.start))) for d, each in edits.items())


def _needs_evidence(type_: Type) -> bool:
    while isinstance(type_, Forall):
        type_ = type_.body
    return isinstance(type_, Qualified)


def _strings(declaration: Declaration) -> Iterator[str]:
    nodes = descendants(declaration.node)
    return (each.value for each in nodes if isinstance(each, hir.Text))
