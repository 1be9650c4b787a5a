"""The formatter. It changes blanks only, and moves a comment only across a leading separator."""

from collections.abc import Callable, Iterator

from rome_core.base.edits import Edit, edited, least_edit
from rome_core.base.lines import LINE_END, line_end_in
from rome_core.base.pretty import STEP, nest, render
from rome_core.base.records import NamedTuple
from rome_core.syntax.comments import comments_in
from rome_core.syntax.formatting.source import Source
from rome_core.syntax.formatting.terms import TermPrinter
from rome_core.syntax.layout import Chunk, Layout
from rome_core.syntax.parser import Parser
from rome_core.syntax.tokens import Token

WIDTH = 100


class Formatter(NamedTuple):
    layout: Layout
    parser: Parser
    printer: type[TermPrinter]

    def format_text(self, text: str, skip: Callable[[int], None] = lambda _: None) -> str:
        return edited(text, self.format_edits(text, skip=skip))

    def format_edits(
        self,
        text: str,
        start: int = 0,
        end: int | None = None,
        checkpoint: Callable[[], None] = lambda: None,
        skip: Callable[[int], None] = lambda _: None,
    ) -> list[Edit]:
        """Small edits, in order, that format the declarations in a range and the gaps between.

        `skip` is told the offset of each declaration that is left as it is.
        """
        end = len(text) if end is None else end
        newline = line_end_in(text)
        chunks, margin = self.layout.split(text), self.layout.margin_of(text)
        edits: list[Edit] = []
        position, first_editable = int(text.startswith("\ufeff")), start
        for chunk in [*chunks, Chunk(len(text), "")]:
            checkpoint()
            if start <= chunk.start and position <= end:
                gap = _gap_edits(text, position, chunk.start, newline)
                edits += [
                    edit for edit in gap if first_editable <= edit[0].start and edit[0].end <= end
                ]
            # A selection of whole lines ends at the start of the next declaration, and leaves it.
            if chunk.text and start <= chunk.end and (chunk.start < end or chunk.start == start):
                laid = self._laid_out(chunk, margin, line_end_in(chunk.text, newline), checkpoint)
                if laid is None:
                    skip(chunk.start)
                    last_line = LINE_END.search(text, chunk.end)
                    first_editable = last_line.start() if last_line else len(text)
                elif laid != chunk.text:
                    edits += self._declaration_edits(chunk, laid)
            position = chunk.end
        return edits

    def _laid_out(
        self, chunk: Chunk, margin: int, newline: str, checkpoint: Callable[[], None]
    ) -> str | None:
        """None for a declaration that is to be left as it is, to the end of its last line."""
        declaration = self.parser.if_correct(chunk.text)
        if declaration is None or chunk.problems:
            return None
        source = Source(chunk.text, self.layout.scan(chunk.text))
        try:
            doc = nest(margin, " " * margin, self.printer(source).print(declaration, checkpoint))
        except RecursionError:
            return None
        laid = render(doc, WIDTH, least_indent=margin + STEP, newline=newline)
        return self._right_of(margin, laid[margin:]) if margin and "-}" in laid else laid[margin:]

    def _right_of(self, margin: int, laid: str) -> str:
        """In an indented file, a comment of several lines may end left of the margin."""
        pieces, position, column, is_new_line = [], 0, margin, False
        for token in self.layout.scan(laid):
            piece = laid[position : token.end]
            *above, last = LINE_END.split(piece)
            column = len(last) + (0 if above else column)
            is_new_line |= bool(above)
            if token.kind != "COMMENT":
                lacking = is_new_line * max(margin + 1 - (column - len(token.text)), 0)
                piece = laid[position : token.start] + " " * lacking + token.text
                is_new_line = False
            pieces.append(piece)
            position = token.end
        return "".join(pieces)

    def _declaration_edits(self, chunk: Chunk, laid: str) -> Iterator[Edit]:
        old_end = new_end = 0
        for old, new in zip(self._code(chunk.text), self._code(laid), strict=True):
            before, after = chunk.text[old_end : old.start], laid[new_end : new.start]
            if before != after:
                yield least_edit(chunk.start + old_end, before, after)
            old_end, new_end = old.end, new.end

    def _code(self, text: str) -> Iterator[Token]:
        return (token for token in self.layout.scan(text) if token.kind != "COMMENT")


def _gap_edits(text: str, start: int, end: int, newline: str) -> Iterator[Edit]:
    """Between declarations: no blanks at a line's end, and no more than one empty line in a row."""
    bounds = [start]
    for token in comments_in(text[start:end]):
        bounds += [start + token.start, start + token.start + len(token.text.rstrip())]
    bounds.append(end)
    # Blanks on the line of the next declaration fix its column.
    line_start = 1 + max(text.rfind(mark, start, end) for mark in "\r\n")
    for low, high in zip(bounds[::2], bounds[1::2], strict=True):
        blanks = text[low:high]
        ends, indent = LINE_END.findall(blanks), LINE_END.split(blanks)[-1]
        is_first = low <= 1 and text[:low] in ("", "\ufeff")
        if high == len(text):
            tidy = "" if is_first else [*ends, newline][0]
        elif is_first:
            tidy = indent
        elif ends:
            # A lone CR and a lone LF would read as one line end, were the blanks between to go.
            tidy = ends[0] * min(len(ends), 2) + indent
        else:
            tidy = blanks if low >= line_start and end < len(text) else " "
        if tidy != blanks:
            yield least_edit(low, blanks, tidy)
