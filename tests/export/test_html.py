"""`rome export --format html`"""

import os
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest

SHAPES = """\
-- Shapes, and their `area`.

type Box = Pi {'width := Nat, 'height := Nat}

-- The product of the sides.
area : Box -> Nat
area box = mul box.'width box.'height
"""
MAIN = """\
import Lib.Shapes

main = area (#'width := 2, #'height := 3) -- a remark
-- is 6
"""


class Page(HTMLParser):
    """Each element is its attributes, with its `tag` and its `text`."""

    def __init__(self, text):
        super().__init__()
        self.elements, self._open = [], []
        self.feed(text)
        assert not self._open

    def handle_starttag(self, tag, attributes):
        self.elements.append({**dict(attributes), "tag": tag, "text": ""})
        self._open += [self.elements[-1]] if tag != "meta" else []

    def handle_endtag(self, tag):
        assert self._open.pop()["tag"] == tag

    def handle_data(self, data):
        for element in self._open:
            element["text"] += data

    def having(self, **wanted):
        return [each for each in self.elements if wanted.items() <= each.items()]

    def token(self, text):
        return [each for each in self.having(text=text) if "data-card" in each][-1]

    def hover(self, text):
        return self.having(id=f"card-{self.token(text)['data-card']}")[0]["text"]


@pytest.fixture
def site(rome, write, tmp_path):
    write("Lib/Shapes.rome", SHAPES)
    write("Main.rome", MAIN)
    assert rome("export", "Main.rome", "-o", "site") == (0, "Wrote 4 files in site\n", "")
    paths = (tmp_path / "site").rglob("*.html")
    return {p.relative_to(tmp_path / "site").as_posix(): Page(p.read_text("utf-8")) for p in paths}


def test_comments_become_prose_and_code_stays_as_written(site):
    shapes, main = site["Lib/Shapes.html"], site["Main.html"]
    prose = [each["text"] for each in shapes.having(tag="p")[:2]]
    assert prose == ["Shapes, and their area.", "The product of the sides."]
    assert shapes.having(tag="code", text=SHAPES[SHAPES.index("area :") : -1])
    assert main.having(tag="code", text=MAIN[MAIN.index("main") : -1])


def test_tokens_have_colours_types_and_links(site):
    shapes, main = site["Lib/Shapes.html"], site["Main.html"]
    assert main.hover("area").startswith("area : Box -> NatThe product of the sides.")
    assert shapes.hover("box").startswith("box : Box")
    assert [shapes.token(each)["class"] for each in ("Box", "'width")] == ["type", "label"]
    assert main.token("area")["href"] == "Lib/Shapes.html#term-area"
    assert main.token("Shapes")["href"] == "Lib/Shapes.html"
    assert shapes.token("mul")["href"] == "../library/Prelude.html#term-mul"
    entry = shapes.having(text="'width")[0]["id"]
    assert main.token("'width")["href"] == f"Lib/Shapes.html#{entry}"


def test_every_link_leads_somewhere_and_nothing_is_loaded(site):
    for path, page in site.items():
        assert not [each for each in page.elements if "src" in each or each["tag"] == "link"]
        ids = [each["id"] for each in page.elements if "id" in each]
        assert len(ids) == len(set(ids))
        for link in {each["href"] for each in page.having(tag="a")}:
            file, _, anchor = map(unquote, link.partition("#"))
            target = os.path.normpath(os.path.join(os.path.dirname(path), file)) if file else path
            assert site[target].having(**{"id": anchor} if anchor else {})


def test_a_users_text_stays_text(rome, write):
    text = '</code><img src=x onerror="a()"> `<b>` $title &lt; </script>'
    source = f'-- {text}\n(<&>) = "<i>\x1b"\nuse = (<&>)\n'
    write("<u>'.ro", source)
    page = Page(rome("export", "<u>'.ro").out)
    assert not {"img", "i", "u"} & {each["tag"] for each in page.elements}
    assert len(page.having(tag="script")) == 1 and page.having(tag="h1", text="<u>'.ro")
    assert page.having(tag="p", text=text.replace("`", ""))
    assert page.having(text='"<i>\N{REPLACEMENT CHARACTER}"')
    assert page.having(id=unquote(page.token("(<&>)")["href"][1:]))


def test_a_program_with_errors_is_written_whole(rome, write):
    write("A.rome", source := 'a = succ True\nb = (\n] "open\nc = 1 {- open')
    done = rome("export", "A.rome")
    assert done.status == 1 and "error[type-mismatch]" in done.err
    assert Page(done.out).having(tag="code", text=source)


def test_a_document_shows_its_visible_listings(rome, write):
    write("a.md", "<!--\n```rome hidden\na = 1\n```\n-->\n> ```rome\n> b =\n>   a\n> ```\n")
    page = Page(rome("export", "a.md").out)
    assert [each["text"] for each in page.having(tag="code")] == ["b =\n  a"]
    assert page.hover("a").startswith("a : Nat") and "href" not in page.token("a")


def test_no_two_pages_share_a_name(rome, write, tmp_path):
    for name in ("A.ro", "A.md", "index.ro"):
        write(name, "```ro\n```\n" * name.endswith("md"))
    assert rome("export", ".", "--literate", "-o", "site").status == 0
    pages = ["A.md.html", "A.ro.html", "index.html", "index.ro.html"]
    assert sorted(os.listdir(tmp_path / "site")) == pages


def test_only_its_own_files_are_replaced(rome, write, tmp_path):
    write("A.ro", "a = 'b\n")
    assert rome("export", "A.ro", "-o", "site").status == 0
    assert rome("export", "A.ro", "-o", "site").status == 0
    own = write("index.html", "<p>Mine")
    done = rome("export", "A.ro", "-o", ".")
    assert done.status == 2 and "index.html is in the way" in done.err
    assert own.read_text() == "<p>Mine" and not (tmp_path / "A.html").exists()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["."], "--output DIR"),
        (["A.ro", "--only", "a"], "are for --format latex"),
        (["A.ro", "--format", "latex", "--only", "c"], "does not declare `c`"),
        (["A.ro", "-o", "B.ro"], "cannot write"),
        (["B.ro"], "cannot export"),
        (["C.ro"], "C.ro"),
    ],
)
def test_bad_usage(rome, write, arguments, complaint):
    write("A.ro", "a = 'b\n")
    write("B.ro", b"\0\xff")
    done = rome("export", *arguments)
    assert (done.status, done.out) == (2, "") and complaint in done.err
