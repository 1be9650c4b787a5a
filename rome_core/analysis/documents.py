"""Makes edits to a document's modules into edits to the document, which keep its prose."""

from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher

from rome_core.analysis.engine import Engine
from rome_core.base.edits import Edit, Edits, edited, in_order, least_edit
from rome_core.base.lines import LINE_END, line_end_in
from rome_core.base.spans import Span
from rome_core.project.documents import Document
from rome_core.project.modules import Module
from rome_core.syntax.literate.listings import Listing


def in_files(engine: Engine, change: Mapping[str, Edits]) -> dict[str, Edits] | None:
    """The edits to make to files for these edits to modules, unless a document cannot take them."""
    found: dict[str, Edits] = {}
    for name, edits in change.items():
        module = engine.module(name)
        written = in_file(module, edits)
        if written is None:
            return None
        file = module.document.file if module.document else name
        found[file] = in_order([*found.get(file, ()), *written])
    return found


def aligned(engine: Engine, change: Mapping[str, Edits]) -> dict[str, Edits]:
    """With blanks added to each module of a document, so that they all keep the same offsets."""
    found: dict[str, list[Edit]] = {}
    for name, edits in change.items():
        for part in engine.sources.parts(engine.module(name)):
            blanks = ((span, " " * len(text)) for span, text in edits)
            found.setdefault(part.file, []).extend(edits if part.file == name else blanks)
    return {name: in_order(edits) for name, edits in found.items()}


def in_file(module: Module, edits: Edits) -> Edits | None:
    document = module.document
    if document is None or not edits:
        return edits
    listings = [each for each in document.parts[module.file].listings if each.lines]
    by_listing: dict[int, list[Edit]] = {}
    for (start, end), new in edits:
        # The blanks around a listing are the module's, but not the document's to lose.
        near = [n for n, each in enumerate(listings) if start <= each.end and each.start <= end]
        if not near and new.strip():
            near = [n for n, each in enumerate(listings) if end < each.start][:1] or [-1]
        if not listings or (len(near) > 1 and new.strip()):
            return None
        for index in near:
            low, high = listings[index].start, listings[index].end
            inside = Span(min(max(start, low), high), min(max(end, low), high))
            by_listing.setdefault(index % len(listings), []).append((inside, new))
    codes = [
        (listings[n], edited(module.text, own, Span(listings[n].start, listings[n].end)))
        for n, own in by_listing.items()
    ]
    if not all(_keeps_to_a_line(document, edit) for edit in edits):
        return rewritten(document, codes)
    wanted = {listing.opening: _lines_of(code) for listing, code in codes}
    return edits if _reads_as(document, edits, wanted) else None


def _keeps_to_a_line(document: Document, edit: Edit) -> bool:
    """Such an edit meets no margin, and stays as small as it is."""
    (start, end), new = edit
    listing = document.listing_at(start)
    is_inside = listing and any(line.code <= start and end <= line.end for line in listing.lines)
    return bool(is_inside) and not LINE_END.search(new)


def code_in(document: Document, listing: Listing) -> str:
    return "".join(f"{document.text[code:end]}\n" for _, code, end in listing.lines)


def rewritten(document: Document, codes: Iterable[tuple[Listing, str]]) -> Edits | None:
    """The edits that give listings new code. None unless the document then reads just so."""
    wanted = {listing.opening: _lines_of(code) for listing, code in codes}
    changed = (each for each in document.listings if each.opening in wanted)
    edits = tuple(edit for each in changed for edit in _edits(document, each, wanted[each.opening]))
    return edits if _reads_as(document, edits, wanted) else None


def _reads_as(document: Document, edits: Edits, wanted: dict[Span, list[str]]) -> bool:
    after = Document(document.file, edited(document.text, edits))
    expected = [
        wanted.get(each.opening, _lines_of(code_in(document, each))) for each in document.listings
    ]
    found = [_lines_of(code_in(after, each)) for each in after.listings]
    return found == expected and len(after.problems) == len(document.problems)


def _lines_of(code: str) -> list[str]:
    return [line.rstrip() for line in LINE_END.split(code.rstrip())] if code.strip() else []


def _edits(document: Document, listing: Listing, new: list[str]) -> Iterable[Edit]:
    text, lines = document.text, listing.lines
    old = _lines_of(code_in(document, listing))
    margins = (text[line.start : line.code] for line, code in zip(lines, old, strict=False) if code)
    margin = max(margins, key=len, default="")
    newline = line_end_in(text[listing.opening.end : listing.end])
    starts = [*(line.start for line in lines), listing.end]
    for how, low, high, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if how != "equal":
            start, end = starts[low], starts[high]
            written = "".join((margin + line).rstrip() + newline for line in new[first:last])
            if start < end and text[end - 1] not in "\r\n":
                written = written.removesuffix(newline)
            yield least_edit(start, text[start:end], written)
