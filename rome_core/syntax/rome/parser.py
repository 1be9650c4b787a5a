"""The parser of `.rome`."""

import os
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from rome_core.base.budget import polled
from rome_core.syntax.automaton import Automaton
from rome_core.syntax.parser import MAX_TOKENS, Parser
from rome_core.syntax.rome.building import RomeBuilder
from rome_core.syntax.rome.lookahead import mark_conjunctions, mark_hiding
from rome_core.syntax.rome.tokens import RESERVED, scan
from rome_core.syntax.tokens import Start, Token

if TYPE_CHECKING:
    from rome_core.syntax.recovery.cursor import Recovery


class _RomeParser(Parser):
    automaton = Automaton(os.path.dirname(__file__), RomeBuilder)
    reserved, type_parameter_sign = RESERVED, ""

    def scan(self, text: str, start: Start) -> Iterator[Token]:
        tokens = scan(text)
        has_hiding = "hiding" in text and text.startswith("import")
        has_context = "," in text and ("=>" in text or "⇒" in text or text.startswith("type"))
        if not (has_hiding or has_context):
            return tokens
        first = list(polled(islice(tokens, MAX_TOKENS), 1_000))
        if has_hiding:
            mark_hiding(first)
        if has_context:
            mark_conjunctions(first)
        return chain(first, tokens)

    def recovery(self) -> "Recovery":
        from rome_core.syntax.rome.recovery import RECOVERY

        return RECOVERY


PARSER = _RomeParser()
parse_declaration, parse_if_correct = PARSER.declaration, PARSER.if_correct
parse_term, parse_type, parse_entailment = PARSER.term, PARSER.type_, PARSER.entailment
heading, plain_heading = PARSER.heading, PARSER.plain_heading
