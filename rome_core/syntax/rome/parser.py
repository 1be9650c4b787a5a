"""Text to trees. Every function answers with a tree and its problems, whatever the text."""

import re
from collections import Counter
from itertools import islice
from typing import Any, Generic, NamedTuple, TypeVar

from rome_core.base.problems import Problem
from rome_core.base.spans import Sort, Span
from rome_core.syntax import tree
from rome_core.syntax.rome import automaton
from rome_core.syntax.rome.building import Builder
from rome_core.syntax.rome.tokens import RESERVED, Token, scan
from rome_core.syntax.walk import children

# For each construct apart, as a reader counts: `f (\x. f (\x. ...))` is two levels, not six.
MAX_DEPTH = 5_000
MAX_TOKENS = 1_000_000

_T = TypeVar("_T")


class Parsed(NamedTuple):
    # None when the text does not even say what it declares.
    declaration: tree.Declaration | None
    problems: tuple[Problem, ...]


class Phrase(NamedTuple, Generic[_T]):
    tree: _T
    problems: tuple[Problem, ...]


def parse_declaration(text: str) -> Parsed:
    declaration, problems = _parse("declaration", text)
    if problems and not isinstance(declaration, tree.Import) and not declaration.name.text:
        declaration = None
    return Parsed(declaration, problems)


def parse_if_correct(text: str) -> tree.Declaration | None:
    """The tree of a declaration that has no problems. It spends nothing on recovery."""
    declaration, problems = _parse("declaration", text, repair=False)
    return None if problems else declaration


class Heading(NamedTuple):
    sort: Sort
    # Empty for an import.
    name: str


_SORTS: dict[type, Sort] = {
    tree.KindSignature: "kind",
    tree.TypeDefinition: "type",
    tree.Signature: "signature",
    tree.Definition: "definition",
}
# Recovery never touches a heading of this form. (It reads `x : t = e` as a definition.)
_PLAIN_HEADING = re.compile(
    r"""(type\s+)?+ ([a-zA-Z][\w']*+)
    (?: \s*+ (:) \s (?:[^=]++ | => | (?<=[\s\w]:)=)*+ \Z
      | ((?:\s+[a-zA-Z][\w']*+)*+) \s*+ = \s )""",
    re.ASCII | re.VERBOSE,
)


def heading(text: str) -> Heading | None:
    """What `parse_declaration` would say that the text declares, mostly without parsing it."""
    return plain_heading(text) or heading_of(parse_declaration(text).declaration)


def plain_heading(text: str) -> Heading | None:
    if plain := _PLAIN_HEADING.match(text):
        keyword, name, colon, parameters = plain.groups("")
        if RESERVED.isdisjoint([name, *parameters.split()]):
            if keyword:
                return Heading("kind" if colon else "type", name)
            return Heading("signature" if colon else "definition", name)
    return None


def heading_of(declaration: Any) -> Heading | None:
    if isinstance(declaration, tree.Import):
        return Heading("import", "")
    return Heading(_SORTS[type(declaration)], declaration.name.text) if declaration else None


def parse_term(text: str) -> Phrase[tree.Term]:
    return _parse("term", text)


def parse_type(text: str) -> Phrase[tree.Type]:
    return _parse("type", text)


def parse_entailment(text: str) -> Phrase[tree.Entailment]:
    return _parse("entailment", text)


def _parse(start: automaton.Start, text: str, *, repair: bool = True) -> Phrase[Any]:
    tokens = list(islice(scan(text), MAX_TOKENS + 1))
    if len(tokens) > MAX_TOKENS:
        title = f"This is too long to read: the limit is {MAX_TOKENS:,} tokens a declaration"
        return _give_up(start, tokens, "too-large", title, Span(tokens[0].start, tokens[0].end))
    if "--" in text or "{-" in text:
        tokens = [token for token in tokens if token.kind != "COMMENT"]
    end = tokens[-1].end if tokens else 0
    tokens.append(Token("END", "", end, end))

    builder = Builder()
    node = automaton.build(start, tokens, builder)
    problems = builder.problems[:1]
    if node is None and not repair:
        return Phrase(None, ())
    if node is None:
        from rome_core.syntax.rome.recovery import recover  # Correct programs never load it.

        repaired, problems = recover(start, text, tokens)
        node = automaton.build(start, repaired, Builder())

    if len(tokens) > MAX_DEPTH and (deep := _too_deep(node)):
        title = f"This is nested too deeply: the limit is {MAX_DEPTH:,} levels"
        if _has_too_many_arguments(deep):
            title = f"This has too many arguments: the limit is {MAX_DEPTH:,}"
        return _give_up(start, tokens, "too-deep", title, Span(deep.start, deep.start + 1))
    return Phrase(node, tuple(problems))


def _too_deep(root: tree.Node) -> tree.Node | None:
    depths: Counter[type] = Counter()
    # A class marks the end of a node of that class.
    pending: list[tree.Node | type] = [root]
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


def _give_up(
    start: automaton.Start, tokens: list[Token], code: str, title: str, span: Span
) -> Phrase[Any]:
    """Keeps a declaration's sort and name, so that its users have no errors of their own."""
    from rome_core.syntax.rome.recovery import stub

    problem = Problem(code, title, span, ("Give some of its parts names of their own.",))
    return Phrase(automaton.build(start, stub(start, tokens), Builder()), (problem,))
