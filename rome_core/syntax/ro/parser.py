"""The parser of `.ro`, and what the layout rule needs to know of it."""

import os
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rome_core.syntax.automaton import Automaton
from rome_core.syntax.layout import Layout
from rome_core.syntax.parser import Heading, Parser
from rome_core.syntax.ro.building import RoBuilder
from rome_core.syntax.ro.tokens import DECLARED, DEFINITION, scan
from rome_core.syntax.ro.words import KEYWORDS, RESERVED, SYMBOL
from rome_core.syntax.tokens import Start, Token

if TYPE_CHECKING:
    from rome_core.syntax.recovery.cursor import Recovery

# Recovery never touches a heading of this form. (It reads `x : t = e` as a definition.)
_PLAIN_HEADING = re.compile(
    r"""(type\s+)?+ ([a-zA-Z][\w']*+)
    (?: \s*+ (:) \s (?:[^=]++ | => | (?<=[\s\w]:)=)*+ \Z
      | ((?:\s+@?[a-zA-Z][\w']*+)*+) \s*+ = \s )""",
    re.ASCII | re.VERBOSE,
)
_NOT_PLAIN = RESERVED.union(KEYWORDS)


class _RoParser(Parser):
    automaton = Automaton(os.path.dirname(__file__), RoBuilder)

    def scan(self, text: str, start: Start) -> Iterator[Token]:
        return scan(text, start)

    def plain_heading(self, text: str) -> Heading | None:
        if plain := _PLAIN_HEADING.match(text):
            keyword, name, colon, parameters = plain.groups("")
            # `typ R = {}` may be repaired, to declare `R`.
            if not keyword and parameters.lstrip()[:1].isupper():
                return None
            if _NOT_PLAIN.isdisjoint([name, *parameters.replace("@", "").split()]):
                if keyword:
                    return Heading("kind" if colon else "type", name)
                return Heading("signature" if colon else "definition", name)
        return None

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
