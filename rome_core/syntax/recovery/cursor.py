"""The parser at a syntax error, and the means to try edits there."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from rome_core.base.edits import Edit, Edits, common_length, insertion
from rome_core.base.problems import Problem, Remedy
from rome_core.base.spans import Span
from rome_core.syntax.automaton import Automaton, Stack
from rome_core.syntax.recovery.edited import EditedText
from rome_core.syntax.tokens import BRACKETS, Start, Token

# In an edit, these stand for tokens that nobody can write.
MISSING = "□"
NO_NAME = "◇"
NO_LABEL = "◁"
NO_NUMERAL = "◊"
NO_OPERATOR = "◈"
SELECT = "◉"
# A lexer that minds its context must see that a label is there.
_SOME_LABEL = "'ʬ"
_UNWRITTEN = {
    _SOME_LABEL: ("LABEL", "'"),
    MISSING: ("MISSING", ""),
    NO_NAME: ("NAME", ""),
    NO_NUMERAL: ("NUMERAL", ""),
    NO_OPERATOR: ("OPERATOR", ""),
    NO_LABEL: ("LABEL", "'"),
    SELECT: ("SELECT", "."),
}

# A repair after which so many tokens are read is as good as any.
_HORIZON = 2_000
_SPELLINGS = {"MISSING": MISSING, "NUMERAL": NO_NUMERAL, "OPERATOR": NO_OPERATOR, "NAME": NO_NAME}


@cache
def writing(symbol: str) -> Remedy:
    return Remedy(f"Write `{symbol}`")


class Repair(NamedTuple):
    problem: Problem
    edits: Edits
    # What to offer the user, if the edits are surely what was meant.
    remedy: Remedy | None = None
    # What the remedy does to the text, if that is not what the edits do to the tokens.
    offered: Edits = ()


class Recovery(NamedTuple):
    """What the search for repairs needs to know of a dialect."""

    suffix: str
    automaton: Automaton
    scan: Callable[[str, Start], Iterator[Token]]
    reserved: frozenset[str]
    is_label: Callable[[str], bool]
    # Feeding the first of these that fits, again and again, finishes any phrase.
    finishers: tuple[str, ...]
    # The tokens that a guess may put in.
    fillers: tuple[str, ...]
    # The tokens that end binders or the value of a `let`, and the keywords that go with each.
    binder_ends: dict[str, tuple[str, ...]]
    # A repair of a fault within the token at the cursor.
    lexical: Callable[[Cursor], Repair | None]
    # Each knows one common mistake, and proposes repairs where the tokens look like it.
    rules: tuple[Callable[[Cursor], Iterator[Repair]], ...]
    # What to say under an error that no rule explains.
    notes: Callable[[Cursor], list[str]]
    # Whether an edit can change how the text after it is cut into tokens.
    is_contextual: bool = False


def span_of(first: Token, last: Token | None = None) -> Span:
    return Span(first.start, (last or first).end)


def put(token: Token, text: str) -> Edit:
    return (span_of(token), text)


def before(token: Token, text: str) -> Edit:
    return insertion(token.start, text)


def after(token: Token, text: str) -> Edit:
    return insertion(token.end, text)


def fault(title: str, place: Token | Span, *notes: str, code: str = "syntax") -> Problem:
    return Problem(code, title, span_of(place) if isinstance(place, Token) else place, notes)


class Cursor:
    """`at[0]` is the token that cannot come next, `at[-1]` the one before it, and so on."""

    def __init__(self, recovery: Recovery, start: Start, text: str, tokens: list[Token]) -> None:
        self.recovery, self.automaton = recovery, recovery.automaton
        self.start = start
        self.text = text
        self.tokens = list(tokens)
        # The parser's stack before each token, as far as it has come.
        self.stacks = [self.automaton.initial(start)]
        self._applied: list[Edit] = []

    @property
    def index(self) -> int:
        return len(self.stacks) - 1

    def __getitem__(self, distance: int) -> Token:
        index = self.index + distance
        if index < 0:
            return Token("START", "", self.tokens[0].start, self.tokens[0].start)
        return self.tokens[min(index, len(self.tokens) - 1)]

    def accepts(self, *kinds: str) -> bool:
        return self.automaton.accepts(self.stacks[-1], *kinds)

    def advance(self) -> bool:
        """Reads on to the next error. False if there is none."""
        for index in range(self.index, len(self.tokens)):
            stack = self.automaton.feed(self.stacks[-1], self.tokens[index].kind)
            if stack is None:
                return True
            if index + 1 < len(self.tokens):
                self.stacks.append(stack)
        return False

    def finishers(self) -> Iterator[str]:
        """The spellings of the fewest tokens that would finish the phrase from here."""
        return (_SPELLINGS.get(kind, kind) for kind, _ in self._finish(self.stacks[-1]))

    def bridge(self, limit: int) -> str | None:
        """The finishers after which the stuck token fits, if `limit` of them are enough."""
        spellings = []
        for _, (kind, stack) in zip(range(limit), self._finish(self.stacks[-1]), strict=False):
            spellings.append(_SPELLINGS.get(kind, kind))
            if self.automaton.accepts(stack, self[0].kind):
                return " ".join(spellings)
        return None

    def finished(self) -> list[Token]:
        """The tokens before the error, and what it takes to finish them."""
        end = self[-1].end
        kinds = [*(kind for kind, _ in self._finish(self.stacks[-1])), "END"]
        rest = [Token(kind, "_" * (kind == "_"), end, end) for kind in kinds]
        return self.tokens[: self.index] + rest

    def apply(self, edits: Edits) -> None:
        low, high, tokens = self._changed(edits)
        self.tokens[low:high] = tokens
        self._applied += edits
        del self.stacks[low + 1 :]

    def reach(self, edits: Edits, *, roughly: bool = False) -> int:
        """The index that the next error after these edits has now; -1 if they do not help.

        It is quicker to ask `roughly`, as if the tokens after the edits stayed as they are.
        """
        low, high, tokens = self._spliced(edits) if roughly else self._changed(edits)
        stack = self.stacks[low]
        for token in chain(tokens, self.tokens[high : high + _HORIZON]):
            following = self.automaton.feed(stack, token.kind)
            if following is None:
                index = self._first_from(token.start)
                return index if index > self.index and self.tokens[index][2:] == token[2:] else -1
            stack = following
        return len(self.tokens)

    def _changed(self, edits: Edits) -> tuple[int, int, list[Token]]:
        if not self.recovery.is_contextual:
            return self._spliced(edits)
        made = (*self._applied, *edits)
        edited = EditedText(
            self.text, [(span, text.replace(NO_LABEL, _SOME_LABEL)) for span, text in made]
        )
        tokens = [
            Token(*_UNWRITTEN.get(text, (kind, text)), *edited.origin(start, end))
            for kind, text, start, end in self.recovery.scan(edited.text, self.start)
            if kind != "COMMENT"
        ]
        tokens.append(self.tokens[-1])
        low = min(common_length(tokens, self.tokens[: self.index]), len(tokens) - 1)
        return low, len(self.tokens), tokens[low:]

    def _spliced(self, edits: Edits) -> tuple[int, int, list[Token]]:
        """The range of tokens that edits in source order touch, and what it becomes."""
        low = position = min(self._first_from(edits[0][0].start), self.index)
        tokens: list[Token] = []
        for (start, end), text in edits:
            first = max(self._first_from(start), position)
            tokens += self.tokens[position:first]
            for token in self.recovery.scan(text, "type"):
                kind, written = _UNWRITTEN.get(token.text, token[:2])
                tokens.append(Token(kind, written, start, end))
            position = max(self._first_from(end), first)
        return low, position, tokens

    def _first_from(self, offset: int) -> int:
        """The first token to end after an offset, so that insertions there keep their order."""
        return bisect_left(self.tokens, offset + 1, hi=len(self.tokens) - 1, key=_end)

    def behind(self) -> Iterator[int]:
        """The distances back as far as the innermost open bracket, skipping closed pairs."""
        depth = 0
        for distance in range(-1, -self.index - 1, -1):
            kind = self[distance].kind
            depth += (kind in _CLOSERS) - (kind in BRACKETS)
            if depth < 0:
                yield distance
                return
            if depth == 0 and kind not in BRACKETS:
                yield distance

    def opener(self) -> Token | None:
        """The innermost bracket that is open."""
        return next((self[d] for d in self.behind() if self[d].kind in BRACKETS), None)

    def binding(self) -> Token | None:
        """The keyword whose binders are being read, or the `let` whose value is."""
        ends = self.recovery.binder_ends
        end, finished = next(self.finishers(), ""), 0
        for distance in self.behind() if end in ends else ():
            token = self[distance]
            finished += (token.kind == end) - (token.kind in ends[end])
            if finished < 0:
                return token
        return None

    def ahead(self, first: int, stops: tuple[str, ...] = ()) -> int:
        """The distance to the end of the brackets around `at[first]`, or to a stop inside them."""
        depth, distance = 0, first
        while (kind := self[distance].kind) != "END":
            depth += (kind in BRACKETS) - (kind in _CLOSERS)
            if depth < 0 or (depth == 0 and kind in stops):
                break
            distance += 1
        return distance

    def _finish(self, stack: Stack) -> Iterator[tuple[str, Stack]]:
        feed, finishers = self.automaton.feed, self.recovery.finishers
        while feed(stack, "END") is None:
            kind, stack = next((kind, fed) for kind in finishers if (fed := feed(stack, kind)))
            yield kind, stack


_CLOSERS = frozenset(BRACKETS.values())


def _end(token: Token) -> int:
    return token.end
