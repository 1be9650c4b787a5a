"""The parser of `.rome`."""

import os
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rome_core.syntax.automaton import Automaton
from rome_core.syntax.parser import Heading, Parser
from rome_core.syntax.parser import Parsed as Parsed
from rome_core.syntax.parser import Phrase as Phrase
from rome_core.syntax.parser import heading_of as heading_of
from rome_core.syntax.rome.building import RomeBuilder
from rome_core.syntax.rome.tokens import RESERVED, scan
from rome_core.syntax.tokens import Start, Token

if TYPE_CHECKING:
    from rome_core.syntax.recovery.cursor import Recovery

# Recovery never touches a heading of this form. (It reads `x : t = e` as a definition.)
_PLAIN_HEADING = re.compile(
    r"""(type\s+)?+ ([a-zA-Z][\w']*+)
    (?: \s*+ (:) \s (?:[^=]++ | => | (?<=[\s\w]:)=)*+ \Z
      | ((?:\s+[a-zA-Z][\w']*+)*+) \s*+ = \s )""",
    re.ASCII | re.VERBOSE,
)


class _RomeParser(Parser):
    automaton = Automaton(os.path.dirname(__file__), RomeBuilder)

    def scan(self, text: str, start: Start) -> Iterator[Token]:
        return scan(text)

    def plain_heading(self, text: str) -> Heading | None:
        if plain := _PLAIN_HEADING.match(text):
            keyword, name, colon, parameters = plain.groups("")
            if RESERVED.isdisjoint([name, *parameters.split()]):
                if keyword:
                    return Heading("kind" if colon else "type", name)
                return Heading("signature" if colon else "definition", name)
        return None

    def recovery(self) -> "Recovery":
        from rome_core.syntax.rome.recovery import RECOVERY

        return RECOVERY


PARSER = _RomeParser()
parse_declaration, parse_if_correct = PARSER.declaration, PARSER.if_correct
parse_term, parse_type, parse_entailment = PARSER.term, PARSER.type_, PARSER.entailment
heading, plain_heading = PARSER.heading, PARSER.plain_heading
