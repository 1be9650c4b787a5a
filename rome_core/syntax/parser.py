"""Text to trees. Every method answers with a tree and its problems, whatever the text."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from rome_core.base.budget import polled
from rome_core.base.problems import Problem
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Sort, Span
from rome_core.syntax import tree
from rome_core.syntax.automaton import Automaton
from rome_core.syntax.tokens import Start, Token
from rome_core.syntax.walk import children

if TYPE_CHECKING:
    from rome_core.syntax.recovery.cursor import Recovery

# For each construct apart, as a reader counts: `f (\x. f (\x. ...))` is two levels, not six.
MAX_DEPTH = 5_000
MAX_TOKENS = 1_000_000
# So many tokens, or nodes, take a few milliseconds.
_BETWEEN_POLLS = 4_000
# Recovery never touches a heading of this form. (It reads `x : t = e` as a definition.)
_PLAIN_HEADING = re.compile(
    r"""(type\s+)?+ ([a-zA-Z][\w']*+)
    (?: \s*+ (:) \s (?:[^=]++ | => | (?<=[\s\w]:)=)*+ \Z
      | ((?:\s+@?[a-zA-Z][\w']*+)*+) \s*+ = \s )""",
    re.ASCII | re.VERBOSE,
)

_T = TypeVar("_T")


class Parsed(NamedTuple):
    # None when the text does not even say what it declares.
    declaration: tree.Declaration | None
    problems: tuple[Problem, ...]


class Phrase(NamedTuple, Generic[_T]):
    tree: _T
    problems: tuple[Problem, ...]


class Heading(NamedTuple):
    sort: Sort
    # Empty for an import.
    name: str


_SORTS: dict[type, Sort] = {
    tree.KindSignature: "kind",
    tree.TypeDefinition: "type",
    tree.Signature: "signature",
    tree.Definition: "definition",
    tree.Fixity: "fixity",
}


def heading_of(declaration: Any) -> Heading | None:
    if isinstance(declaration, tree.Import):
        return Heading("import", "")
    return Heading(_SORTS[type(declaration)], declaration.name.text) if declaration else None


class Parser(ABC):
    automaton: Automaton
    # The words that a plain heading does not have, and what may start a parameter in one.
    reserved: frozenset[str]
    type_parameter_sign: str

    @abstractmethod
    def scan(self, text: str, start: Start) -> Iterator[Token]: ...

    @abstractmethod
    def recovery(self) -> "Recovery":
        """Correct programs never load it."""

    def declaration(self, text: str) -> Parsed:
        declaration, problems = self._parse("declaration", text)
        if problems and not isinstance(declaration, tree.Import) and not declaration.name.text:
            declaration = None
        return Parsed(declaration, problems)

    def if_correct(self, text: str) -> tree.Declaration | None:
        """The tree of a declaration that has no problems. It spends nothing on recovery."""
        declaration, problems = self._parse("declaration", text, repair=False)
        return None if problems else declaration

    def plain_heading(self, text: str) -> Heading | None:
        """The heading, if it can be told without parsing."""
        if not (plain := _PLAIN_HEADING.match(text)):
            return None
        keyword, name, colon, parameters = plain.groups("")
        words = parameters.replace(self.type_parameter_sign, "")
        # `typ R = {}` may be repaired, to declare `R`.
        is_doubtful = not keyword and parameters.lstrip()[:1].isupper()
        if is_doubtful or "@" in words or not self.reserved.isdisjoint([name, *words.split()]):
            return None
        if keyword:
            return Heading("kind" if colon else "type", name)
        return Heading("signature" if colon else "definition", name)

    def heading(self, text: str) -> Heading | None:
        """What `declaration` would say that the text declares, mostly without parsing it."""
        return self.plain_heading(text) or heading_of(self.declaration(text).declaration)

    def term(self, text: str) -> Phrase[tree.Term]:
        return self._parse("term", text)

    def type_(self, text: str) -> Phrase[tree.Type]:
        return self._parse("type", text)

    def entailment(self, text: str) -> Phrase[tree.Entailment]:
        return self._parse("entailment", text)

    def _parse(self, start: Start, text: str, *, repair: bool = True) -> Phrase[Any]:
        is_long, scanned = len(text) > _BETWEEN_POLLS, self.scan(text, start)
        if is_long:
            scanned = islice(polled(scanned, _BETWEEN_POLLS), MAX_TOKENS + 1)
        tokens = list(scanned)
        if len(tokens) > MAX_TOKENS:
            title = f"This is too long to read: the limit is {MAX_TOKENS:,} tokens a declaration"
            return self._give_up(
                start, tokens, "too-large", title, Span(tokens[0].start, tokens[0].end)
            )
        if "--" in text or "{-" in text:
            tokens = [token for token in tokens if token.kind != "COMMENT"]
        end = tokens[-1].end if tokens else 0
        tokens.append(Token("END", "", end, end))

        builder = self.automaton.builder()
        node = self.automaton.build(
            start, polled(tokens, _BETWEEN_POLLS) if is_long else tokens, builder
        )
        problems = builder.problems[:1]
        if node is None and not repair:
            return Phrase(None, ())
        if node is None:
            from rome_core.syntax.recovery import recover

            repaired, problems = recover(self.recovery(), start, text, tokens)
            node = self.automaton.build(start, repaired, self.automaton.builder())

        if len(tokens) > MAX_DEPTH and (deep := _too_deep(node)):
            title = f"This is nested too deeply: the limit is {MAX_DEPTH:,} levels"
            if _has_too_many_arguments(deep):
                title = f"This has too many arguments: the limit is {MAX_DEPTH:,}"
            return self._give_up(start, tokens, "too-deep", title, Span(deep.start, deep.start + 1))
        return Phrase(node, tuple(problems))

    def _give_up(
        self, start: Start, tokens: list[Token], code: str, title: str, span: Span
    ) -> Phrase[Any]:
        """Keeps a declaration's sort and name, so that its users have no errors of their own."""
        from rome_core.syntax.recovery import stub

        problem = Problem(code, title, span, ("Give some of its parts names of their own.",))
        return Phrase(
            self.automaton.build(
                start, stub(self.recovery(), start, tokens), self.automaton.builder()
            ),
            (problem,),
        )


def _too_deep(root: tree.Node) -> tree.Node | None:
    level, height = [root], 0
    # A level at a time is quick, and shows that most trees are too low to need a closer look.
    while level and height <= MAX_DEPTH and not any(map(_has_too_many_arguments, level)):
        level = list(chain.from_iterable(map(children, polled(level, _BETWEEN_POLLS))))
        height += 1
    depths: Counter[type] = Counter()
    # A class marks the end of a node of that class.
    pending: list[tree.Node | type] = [root] if level else []
    while pending:
        node = pending.pop()
        if isinstance(node, type):
            depths[node] -= 1
        elif parts := children(node):
            depths[type(node)] += 1
            if depths[type(node)] > MAX_DEPTH or _has_too_many_arguments(node):
                return node
            pending += (type(node), *reversed(parts))
    return None


def _has_too_many_arguments(node: tree.Node) -> bool:
    """The tree holds a call flat, but its explicit term is nested once for each argument."""
    return isinstance(node, tree.Call) and len(node.arguments) > MAX_DEPTH
