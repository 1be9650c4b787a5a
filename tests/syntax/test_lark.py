"""lark builds the tables and our automaton runs them, so lark's own parser must agree with it."""

from random import Random

import lark
import pytest

from rome_core.syntax import generate
from rome_core.syntax.dialect import NAMES, dialect_named
from rome_core.syntax.tokens import Token
from tests.syntax.programs import ROOT, mutated, shape


@pytest.mark.parametrize("grammar", generate.GRAMMARS, ids=lambda path: path.parent.name)
def test_the_tables_are_those_that_lark_makes_of_the_grammar(grammar):
    fresh = generate.compile_tables(grammar.read_text("utf-8"))
    assert grammar.with_name("tables.json").read_text("utf-8") == fresh


class LarkParser:
    """lark's parser, on our tokens and with our builder."""

    def __init__(self, dialect):
        self.automaton = dialect.parser.automaton
        grammar = (ROOT / "rome_core/syntax" / dialect.name / "grammar.lark").read_text("utf-8")
        options = {"parser": "lalr", "lexer": "basic", "keep_all_tokens": True}
        self.lark = lark.Lark(grammar, start="declaration", **options)
        self.terminals = {each.pattern.value: each.name for each in self.lark.terminals}

    def parse(self, tokens):
        parser = self.lark.parse_interactive("")
        try:
            for index, token in enumerate(tokens):
                parser.feed_token(lark.Token(self.terminals.get(token.kind, token.kind), index))
            return self.built(parser.feed_eof(), tokens, self.automaton.builder())
        except lark.UnexpectedToken:
            return None

    def built(self, node, tokens, builder):
        if isinstance(node, lark.Token):
            return tokens[node.value]
        parts = [self.built(child, tokens, builder) for child in node.children]
        is_alias = not isinstance(node.data, lark.Token)
        return getattr(builder, node.data)(*parts) if is_alias else parts[0]


@pytest.mark.parametrize("name", NAMES)
def test_both_parsers_accept_the_same_programs_and_build_the_same_trees(name):
    dialect, random = dialect_named(name), Random(0)
    theirs, ours = LarkParser(dialect), dialect.parser.automaton
    texts = [
        chunk.text
        for folder in ("tests", "rome_core/std", "examples")
        for path in sorted((ROOT / folder).rglob(f"*{dialect.suffix}"))
        for chunk in dialect.layout.split(path.read_text("utf-8", "replace"))
    ]
    verdicts = set()
    for text in [*texts, *(mutated(random, text) for text in random.sample(texts, 200))]:
        tokens = [token for token in dialect.scan(text) if token.kind != "COMMENT"]
        tree = ours.build("declaration", [*tokens, Token("END", "", 0, 0)], ours.builder())
        assert shape(tree) == shape(theirs.parse(tokens)), text
        verdicts.add(tree is None)
    assert verdicts == {True, False}
