import codecs

import pytest

from rome_core.base.decoding import DecodingError, decode, encode
from rome_core.base.lines import LineIndex
from rome_core.base.literals import digits, number, quote
from rome_core.syntax.rome.tokens import TYPESET, is_label, is_name, scan, unquote


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("x' three'1 größe 型", "NAME NAME NAME NAME"),
        ("letter Pixel inner case as if", "NAME NAME NAME NAME NAME NAME"),
        ("let in Pi fold Fold", "let CONSTANT Pi CONSTANT Fold"),
        ("#'1 ’Succ '", "# LABEL LABEL QUOTE"),
        ("λx.Πzμ", "\\ NAME . Pi NAME Mu"),
        ("a/\\b/c++d:=e=>f->g", "NAME /\\ NAME / NAME ++ NAME := NAME => NAME -> NAME"),
        ("? ?goal _ _x", "HOLE HOLE _ BAD_NAME"),
        ('"a -- {- b" "\\q" "open', "TEXT BAD_ESCAPE OPEN_TEXT"),
        ("{- a {- b -} c -} x {- open", "COMMENT NAME OPEN_COMMENT"),
        ("a -- b\u2028c\fd\re", "NAME COMMENT NAME"),
        ("a\tb\fc\xa0d", "NAME NAME NAME NAME"),
        ("e\u0301x 😀", "NAME STRAY"),
    ],
)
def test_kinds_of_token(text, kinds):
    assert [token.kind for token in scan(text)] == kinds.split()


def test_each_symbol_of_the_paper_is_its_ascii_spelling():
    for symbol, plain in TYPESET.items():
        assert [token.kind for token in scan(f"{symbol} {plain}")] == [plain, plain]


def test_names_and_labels():
    assert [is_name(text) for text in ("x'", "é", "in", "1x", "aλ", "")] == [True] * 2 + [False] * 4
    assert [is_label(text) for text in ("1", "in", "a'", "a b", "")] == [True] * 2 + [False] * 3


def test_strings_are_quoted_and_unquoted():
    assert quote('a\n"\\\t\r') == r'"a\n\"\\\t\r"'
    assert unquote(r'"a\n\"\\n"') == 'a\n"\\n'


def test_numerals_pass_the_limit_of_python_on_digits():
    assert number("1" + "0" * 9000) == 10**9000
    assert digits(10**9000 + 7) == "1" + "0" * 8999 + "7"


def test_only_three_sequences_end_a_line():
    lines = LineIndex("a\fb\u2028\r\nc\rd\n")
    assert [lines.line_text(line) for line in range(len(lines))] == ["a\fb\u2028", "c", "d", ""]
    assert [lines.position(offset) for offset in (5, 6, 99)] == [(0, 4), (1, 0), (3, 0)]
    assert [lines.offset(*place) for place in ((0, 99), (2, 1), (99, 0))] == [4, 9, 10]


@pytest.mark.parametrize(
    ("mark", "codec"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
    ],
)
@pytest.mark.parametrize("text", ["", 'f = λ x. "😀"\r\n'])
def test_a_file_is_written_back_in_its_own_encoding(mark, codec, text):
    data = mark + text.encode(codec)
    decoded = decode(data)
    assert decoded.text == text
    assert encode(*decoded) == data


@pytest.mark.parametrize(
    ("data", "words", "place"),
    [
        ("x = 1\r\n-- café".encode("cp1252"), "Line 2 .* `é` in Windows-1252", (2, 7)),
        (b"\r\r\x81", "Line 3 .* 0x81 .* Windows-1252", (3, 1)),
        ("x = 1".encode("utf-16-le"), "UTF-16 without a byte-order mark", (1, 1)),
        ("x\ny".encode("utf-16")[:-1], "Line 2 is not valid UTF-16", (2, 1)),
    ],
)
def test_bad_bytes_are_told_by_encoding_and_line(data, words, place):
    with pytest.raises(DecodingError, match=words) as caught:
        decode(data)
    assert (caught.value.line, caught.value.column) == place
