"""Makes a failing text small, by cuts that leave it failing."""

from rome_core.syntax import tree
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.tokens import tokenise
from tests.fuzz.corpus import parts_of, replaced

SIMPLEST = {tree.Term: ("id", "tt"), tree.Type: ("Nat", "{}"), tree.Kind: ("*",)}
LONGEST_RUN_OF_TOKENS = 4


def shrunk(text, still_fails, attempts):
    tried, before = set(), None
    while text != before:
        before = text
        for cuts in (without_a_declaration, with_a_smaller_part, without_some_tokens):
            # After a cut succeeds, going on from the same index spares trying the earlier ones.
            index, candidates = 0, list(cuts(text))
            while index < len(candidates) and len(tried) < attempts:
                candidate = candidates[index]
                is_new = len(candidate) < len(text) and candidate not in tried
                if is_new:
                    tried.add(candidate)
                if is_new and still_fails(candidate):
                    text, candidates = candidate, list(cuts(candidate))
                else:
                    index += 1
    return text


def without_a_declaration(text):
    """The last first, since it may be all that uses the others. A signature goes with its term."""
    chunks = split(text)
    for first in reversed(range(len(chunks))):
        for last in chunks[first : first + 2]:
            yield text[: chunks[first].start] + text[last.end :].lstrip()


def with_a_smaller_part(text):
    parts = parts_of(text)
    for part in parts:
        inner = [each.enclosed for each in parts if each.sort is part.sort and part.holds(each)]
        for written in (*SIMPLEST.get(part.sort, ()), *inner[:8]):
            yield replaced(text, part, written)


def without_some_tokens(text):
    tokens = tokenise(text)
    for index, first in enumerate(tokens):
        for last in reversed(tokens[index : index + LONGEST_RUN_OF_TOKENS]):
            yield text[: first.start] + text[last.end :].lstrip(" ")
