"""The parser of `.ro`, and what the layout rule needs to know of it."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rome_core.syntax.automaton import Automaton
from rome_core.syntax.layout import Layout
from rome_core.syntax.parser import Parser
from rome_core.syntax.ro.building import RoBuilder
from rome_core.syntax.ro.tokens import DECLARED, DEFINITION, scan
from rome_core.syntax.ro.words import KEYWORDS, RESERVED, SYMBOL
from rome_core.syntax.tokens import Start, Token

if TYPE_CHECKING:
    from rome_core.syntax.recovery.cursor import Recovery


class _RoParser(Parser):
    automaton = Automaton(os.path.dirname(__file__), RoBuilder)
    reserved, type_parameter_sign = RESERVED.union(KEYWORDS), "@"

    def scan(self, text: str, start: Start) -> Iterator[Token]:
        return scan(text, start)

    def recovery(self) -> "Recovery":
        from rome_core.syntax.ro.recovery import RECOVERY

        return RECOVERY


PARSER = _RoParser()
LAYOUT = Layout(
    scan,
    # Two dashes inside a run of symbols open no comment.
    code=rf"""[^{SYMBOL[1:-1]}\s\ufeff"“”„{{]++ | (?!--){SYMBOL}++ | \{{(?!-)""",
    name=DECLARED,
    definition=DEFINITION,
    infix=frozenset(
        ("|", "++", "^", ":/", "->", "=>", "=", ":", ":=", "+", "-", "<", "~", ",", "AND", "in")
    ),
    let_end="in",
)
