"""Bytes to text and back, so that a rewritten file keeps its encoding and byte-order mark."""

import codecs

from rome_core.base.lines import LINE_END
from rome_core.base.records import NamedTuple


class Encoding(NamedTuple):
    codec: str = "utf-8"
    mark: bytes = b""


class Decoded(NamedTuple):
    text: str
    encoding: Encoding


class DecodingError(ValueError):
    """The bytes are no Unicode text. `line` and `column` count from 1."""

    ADVICE = "Save the file as UTF-8."

    def __init__(self, reason: str, line: int, column: int) -> None:
        super().__init__(f"{reason}. {self.ADVICE}")
        self.reason = reason
        self.line = line
        self.column = column


# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKED = (
    Encoding("utf-8", codecs.BOM_UTF8),
    Encoding("utf-32-le", codecs.BOM_UTF32_LE),
    Encoding("utf-32-be", codecs.BOM_UTF32_BE),
    Encoding("utf-16-le", codecs.BOM_UTF16_LE),
    Encoding("utf-16-be", codecs.BOM_UTF16_BE),
)


def decode(data: bytes) -> Decoded:
    encoding = next((marked for marked in _MARKED if data.startswith(marked.mark)), Encoding())
    body = data[len(encoding.mark) :]
    if not encoding.mark and _is_bare_utf16(body[:200]):
        message = "Line 1 is not UTF-8: it looks like UTF-16 without a byte-order mark"
        raise DecodingError(message, 1, 1)
    try:
        return Decoded(body.decode(encoding.codec), encoding)
    except UnicodeDecodeError as fault:
        lines = LINE_END.split(body[: fault.start].decode(encoding.codec))
        name = encoding.codec.upper().removesuffix("-LE").removesuffix("-BE")
        guess = "" if encoding.mark else _guess(body[fault.start : fault.start + 1])
        message = f"Line {len(lines)} is not valid {name}{guess}"
        raise DecodingError(message, len(lines), len(lines[-1]) + 1) from None


def encode(text: str, encoding: Encoding) -> bytes:
    return encoding.mark + text.encode(encoding.codec)


def _is_bare_utf16(sample: bytes) -> bool:
    """Mostly ASCII text in UTF-16 has a zero in every other byte."""
    fewer, more = sorted((sample[::2].count(0), sample[1::2].count(0)))
    return more > max(len(sample) // 4, 1) and fewer * 4 < more


def _guess(byte: bytes) -> str:
    character = byte.decode("cp1252", "ignore")
    if not character or not character.isprintable():
        return f": byte 0x{byte[0]:02X} suggests a legacy code page, such as Windows-1252"
    return (
        f": byte 0x{byte[0]:02X} suggests a legacy code page (it is `{character}` in Windows-1252)"
    )
