"""The formatter on texts, bytes and files."""

import os
from collections.abc import Callable

from rome_core.base.decoding import decode, encode
from rome_core.base.edits import deletion, edited
from rome_core.base.errors import RomeError, UnreadableFile, reason_for
from rome_core.base.lines import LineIndex
from rome_core.project.files import MAX_CHARACTERS, read_bytes, source_of_bytes
from rome_core.project.hosts.system import SYSTEM
from rome_core.project.stack import deep
from rome_core.syntax.dialect import NAMES, Dialect, dialect_named, dialect_of
from rome_core.syntax.literate import is_document, read_listings

# It is told the line of each declaration that is left as it is.
Skipped = Callable[[int], None] | None


def known_dialect(name: str) -> Dialect:
    if name not in NAMES:
        raise RomeError(f"there is no dialect named `{name}`; there are {' and '.join(NAMES)}")
    return dialect_named(name)


@deep
def format_text(text: str, *, dialect: str = "rome", skipped: Skipped = None) -> str:
    if len(text) > MAX_CHARACTERS:
        return text
    offsets: list[int] = []
    formatted = known_dialect(dialect).formatter.format_text(text, offsets.append)
    if skipped and offsets:
        for line, _ in map(LineIndex(text).position, offsets):
            skipped(line)
    return formatted


@deep
def format_edits(
    text: str,
    start: int = 0,
    end: int | None = None,
    checkpoint: Callable[[], None] = lambda: None,
    *,
    dialect: str = "rome",
) -> list[tuple[tuple[int, int], str]]:
    """Spans and their new texts, in order, that format the declarations in a range."""
    if len(text) > MAX_CHARACTERS:
        return []
    return list(known_dialect(dialect).formatter.format_edits(text, start, end, checkpoint))


def decode_source(data: bytes, name: str) -> str:
    """The text, read as a file's would be. `name` is for the error, if there is one."""
    text, fault, _ = source_of_bytes(data)
    if fault:
        raise UnreadableFile(name, fault.clause)
    return text


def format_bytes(
    data: bytes, name: str, *, dialect: str | None = None, skipped: Skipped = None
) -> bytes:
    """It keeps the encoding and the byte-order mark. The dialect is by default that of `name`."""
    text = decode_source(data, name)
    return encode(_formatted(text, name, dialect, skipped), decode(data).encoding)


def format_file(
    path: str | os.PathLike[str], *, write: bool = True, skipped: Skipped = None
) -> bool:
    """Whether formatting changes the file. It is changed whole or not at all."""
    name = os.fspath(path)
    text = decode_source(read_bytes(SYSTEM, name), name)
    formatted = _formatted(text, name, None, skipped)
    if write and formatted != text:
        rewrite_file(name, text, formatted)
    return formatted != text


def _formatted(text: str, name: str, dialect: str | None, skipped: Skipped) -> str:
    """Of a literate file, only the listings that are checked."""
    if not is_document(name):
        return format_text(text, dialect=dialect or dialect_of(name).name, skipped=skipped)
    from rome_core.analysis.documents import code_in, rewritten
    from rome_core.project.documents import Document

    document, codes = Document(name, text), []
    for listing in (each for each in document.listings if "skip" not in each.marks):
        code, unread = code_in(document, listing), list[int]()
        codes.append((listing, format_text(code, dialect=listing.dialect, skipped=unread.append)))
        if skipped and "fail" not in listing.marks:
            for line in unread:
                skipped(document.lines.position(listing.lines[line].start)[0])
    edits = rewritten(document, codes)
    if edits is None:
        raise RomeError(f"{name} is left as it is: formatted, its listings would read otherwise")
    return edited(text, edits)


def rewrite_file(path: str | os.PathLike[str], old: str, new: str) -> None:
    """In the file's own encoding, provided that it still holds the old text."""
    name = os.fspath(path)
    if is_document(name) and _prose(name, old) != _prose(name, new):
        raise RomeError(f"{name} is left as it is: the change would reach outside its listings")
    original = read_bytes(SYSTEM, name)
    decode_source(original, name)
    encoding = decode(original).encoding
    try:
        SYSTEM.replace(name, encode(old, encoding), encode(new, encoding))
    except OSError as error:
        raise RomeError(f"cannot write {name}: {reason_for(error)}") from None


def _prose(name: str, text: str) -> str:
    listings = (each for each in read_listings(name, text).found if each.lines)
    return edited(text, [deletion(each.lines[0].start, each.end) for each in listings])
