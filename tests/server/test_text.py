import re
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import Position, Range, TextDocumentContentChangePartial
from rome_server.files.text import Text

from tests.server.editor import position_at

texts = st.text("a é∀😀\r\n\f\u2028", max_size=12)
encodings = st.sampled_from(["utf-8", "utf-16", "utf-32"])
seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)


def cursor_offsets(content):
    return [i for i in range(len(content) + 1) if content[max(i - 1, 0) : i + 1] != "\r\n" or not i]


def assert_follows_the_specification(text, content, encoding):
    assert text.content == content
    for offset in cursor_offsets(content):
        position = position_at(content, offset, encoding)
        assert text.position(offset) == position
        assert text.offset(position) == offset


@pytest.fixture(scope="module", params=[2, 256])
def blocks(request):
    with patch("rome_server.files.text._LINES_IN_A_BLOCK", request.param):
        yield


@seeded
@given(texts, encodings, st.data())
def test_positions_are_right_after_any_changes(blocks, content, encoding, data):
    text = Text(content, encoding)
    for _ in range(3):
        assert_follows_the_specification(text, content, encoding)
        start, end = sorted(data.draw(st.sampled_from(cursor_offsets(content))) for _ in range(2))
        new = data.draw(texts)
        replaced = Range(position_at(content, start, encoding), position_at(content, end, encoding))
        text = text.changed(TextDocumentContentChangePartial(replaced, new))
        content = content[:start] + new + content[end:]
    assert_follows_the_specification(text, content, encoding)


def test_a_changed_text_has_the_lines_of_a_new_one(blocks):
    random, text = Random(0), Text("", "utf-16")
    for _ in range(2000):
        start = random.randint(0, len(text.content))
        replaced = text.range((start, start + random.choice([0, 1, 2, 20])))
        new = "".join(random.choices("a\r\n", k=random.choice([0, 1, 2, 16])))
        text = text.changed(TextDocumentContentChangePartial(replaced, new))
        lines = re.finditer(r"([^\r\n]*)(?:\r\n|\r|\n)", text.content + "\r")
        spans = [line.span(1) for line in lines]
        assert [text.line_span(line) for line in range(len(spans))] == spans


@pytest.mark.parametrize(
    ("position", "offset"),
    [(Position(0, 99), 2), (Position(0, 2), 1), (Position(1, 99), 5), (Position(7, 0), 5)],
)
def test_a_position_that_is_not_in_the_text_is_clamped(position, offset):
    assert Text("a😀\r\nb", "utf-16").offset(position) == offset


def test_half_a_surrogate_pair_is_one_unit():
    assert Text("\ud83dx", "utf-16").position(2) == Position(0, 2)
