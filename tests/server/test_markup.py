from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol.types import TEXT_DOCUMENT_HOVER, MarkupKind
from markdown_it import MarkdownIt
from rome_server.markup import Markup

PIECES = [
    *"`\\[]()<>|-=#*_~:! \n\ra",
    *["```", "~~~", "\n\n", "    ", "<b>", "<!--", "&lt;", "[a](command:x)", "![a](b)", "\n-|-\n"],
    *["[a]: command:x", "[a]", "<command:x>", "`<b>`", "\x1b[0m", "\u2028", "\n```\n", "- "],
]
texts = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)


def markdown():
    return Markup([MarkupKind.Markdown, MarkupKind.PlainText])


def parsed(markup):
    return tokens_of(markup.content().value)


def tokens_of(text):
    blocks = MarkdownIt("commonmark").enable("table").parse(text)
    return [token for block in blocks for token in (block, *(block.children or ()))]


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(texts, texts, texts)
def test_no_text_adds_html_or_a_link_or_leaves_its_block(code, title, prose):
    markup = markdown().code(code).heading(title).prose(prose).code("last")
    tokens = parsed(markup)
    kinds = {token.type for token in tokens}
    assert not kinds & {"html_block", "html_inline", "link_open", "image", "heading_open"}
    assert tokens[0].content.count("`") == code.count("`")
    assert (tokens[-1].type, tokens[-1].content) == ("fence", "last\n")
    assert "\x1b" not in markup.content().value


def test_ordinary_prose_is_left_readable():
    prose = "Picks `sel r #'x` when x < z, as snake_case does (see [1]).\n- one\n- two"
    assert markdown().prose(prose).content().value == prose


def test_escaped_prose_reads_as_it_was_written():
    prose = "f* and g* at R[*], <b>, a\\b, &lt; _x_ [a](b)"
    assert "".join(t.content for t in parsed(markdown().prose(prose)) if t.type == "text") == prose


def test_a_code_span_may_wrap_over_two_lines():
    tokens = parsed(markdown().prose("Like `f*\n# z` but for `g* z`, not *this*."))
    assert [t.content for t in tokens if t.type == "code_inline"] == ["f* # z", "g* z"]
    assert [t.content for t in tokens if t.type == "text"] == [
        "Like ",
        " but for ",
        ", not *this*.",
    ]


def test_examples_in_prose_become_code():
    content = markdown().prose("As in\n\n    f* z\n\nor\n```\ng* z\n```").content()
    assert content.value == "As in\n\n```rome\nf* z\n```\n\nor\n\n```rome\ng* z\n```"


def test_pages_of_prose_are_cut_short():
    value = markdown().prose("line\n" * 100_000).content().value
    assert len(value) < 11_000 and value.endswith("…")


def test_a_hover_holds_a_comment_and_a_string_as_text(vscode):
    comment = "-- ``` <img src=x> [run](command:a) \x1b[2J\n"
    main = vscode.open("Main.rome", comment + 'a = "```\\n<b>"\nb = $0a\n')
    value = main.ask(TEXT_DOCUMENT_HOVER).contents.value
    tokens = tokens_of(value)
    assert not {token.type for token in tokens} & {"html_block", "html_inline", "link_open"}
    assert "``` <img src=x> [run](command:a)" in "".join(t.content for t in tokens if not t.block)
    assert "\x1b" not in value


def test_a_client_without_markdown_gets_plain_text():
    content = Markup(None).code("f* z").rule().heading("Given").prose("a <b>").content()
    assert (content.kind, content.value) == (MarkupKind.PlainText, "f* z\n\nGiven:\n\na <b>")
