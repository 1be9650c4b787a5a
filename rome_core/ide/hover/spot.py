"""The part of a declaration that a cursor points at."""

from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.ide.display import Display
from rome_core.ide.targets import Target, occurrence_at, target_of
from rome_core.infer.facts import Facts, TermFact
from rome_core.project.modules import Declaration, Module
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import FAULTY, RESERVED, Token, scan
from rome_core.syntax.walk import children
from rome_core.types import syntax as t

_WORDS = frozenset({"NAME", "LABEL", "CONSTANT", "NUMERAL", "HOLE", "TEXT", *RESERVED})


class Spot(NamedTuple):
    engine: Engine
    declaration: Declaration
    token: Token
    # From the declaration down to the innermost node that holds the token.
    path: list[tree.Node]

    @property
    def node(self) -> tree.Node:
        return self.path[-1]

    @property
    def module(self) -> Module:
        return self.declaration.module

    @property
    def facts(self) -> Facts:
        return self.engine.examine(self.declaration).facts

    def display(self) -> Display:
        """One that keeps the names of the type variables in scope."""
        fact = self.enclosing_fact()
        variables = fact.surroundings.type_variables if fact else ()
        return Display(self.engine.shows(self.module), variables)

    def display_apart(self) -> Display:
        """One for a closed type, whose own variables need not make way for those in scope."""
        return Display(self.engine.shows(self.module))

    def enclosing_fact(self) -> TermFact | None:
        """That of the innermost term here that was checked. A binder counts as in its body."""
        terms = [node for node in self.path if isinstance(node, tree.Term)]
        if isinstance(self.node, tree.Name) and not isinstance(self.path[-2], tree.Let):
            construct = terms[-1] if terms else self.path[0]
            if isinstance(construct, tree.Lambda | tree.TypeAbstraction | tree.Definition):
                terms.append(construct.body)
        return next(filter(None, map(self.facts.terms.get, reversed(terms))), None)

    def referent(self) -> Target | None:
        """What the name here refers to."""
        found = occurrence_at(self.engine, self.module, self.declaration.start + self.token.start)
        return found and target_of(self.engine, found)

    def written_type(self, node: tree.Node) -> t.Type | None:
        return self.facts.types.get(node) if isinstance(node, tree.Type | tree.Name) else None


def spot_at(engine: Engine, module: Module, offset: int) -> Spot | None:
    """None in blanks and comments. Just after a word is on it, unless another starts there."""
    declaration = module.declaration_at(offset)
    token = _token_at(declaration.text, offset - declaration.start) if declaration else None
    if declaration is None or token is None:
        return None
    path: list[tree.Node] = []
    level: list[tree.Node] = [declaration.tree] if declaration.tree else []
    while inner := [n for n in level if n.start <= token.start and token.end <= n.end]:
        path.append(inner[0])
        level = children(inner[0])
    return Spot(engine, declaration, token, path) if path else None


def _token_at(text: str, offset: int) -> Token | None:
    ending = None
    for token in scan(text):
        if token.end == offset:
            ending = token
        elif token.end > offset:
            is_after_word = ending is not None and ending.kind in _WORDS
            is_on = token.start <= offset and (token.kind in _WORDS or not is_after_word)
            ending = token if is_on else ending
            break
    return None if ending is None or ending.kind in ("COMMENT", *FAULTY) else ending
