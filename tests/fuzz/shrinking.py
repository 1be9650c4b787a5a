"""Makes a failing text small, by cuts that leave it failing."""

from rome_core.syntax import tree
from tests.fuzz.corpus import parts_of, replaced

SIMPLEST = {tree.Term: ("id", "tt"), tree.Type: ("Nat", "{}"), tree.Kind: ("*",)}
LONGEST_RUN_OF_TOKENS = 4


def shrunk(text, dialect, still_fails, attempts):
    tried, before = set(), None
    while text != before:
        before = text
        for cuts in (without_a_declaration, with_a_smaller_part, without_some_tokens):
            # After a cut succeeds, going on from the same index spares trying the earlier ones.
            index, candidates = 0, list(cuts(text, dialect))
            while index < len(candidates) and len(tried) < attempts:
                candidate = candidates[index]
                is_new = len(candidate) < len(text) and candidate not in tried
                if is_new:
                    tried.add(candidate)
                if is_new and still_fails(candidate):
                    text, candidates = candidate, list(cuts(candidate, dialect))
                else:
                    index += 1
    return text


def without_a_declaration(text, dialect):
    """The last first, since it may be all that uses the others. A signature goes with its term."""
    chunks = dialect.layout.split(text)
    for first in reversed(range(len(chunks))):
        for last in chunks[first : first + 2]:
            yield text[: chunks[first].start] + text[last.end :].lstrip()


def with_a_smaller_part(text, dialect):
    parts = parts_of(text, dialect)
    for part in parts:
        inner = [each.enclosed for each in parts if each.sort is part.sort and part.holds(each)]
        for written in (*SIMPLEST.get(part.sort, ()), *inner[:8]):
            yield replaced(text, part, written)


def without_some_tokens(text, dialect):
    tokens = list(dialect.scan(text))
    for index, first in enumerate(tokens):
        for last in reversed(tokens[index : index + LONGEST_RUN_OF_TOKENS]):
            yield text[: first.start] + text[last.end :].lstrip(" ")
