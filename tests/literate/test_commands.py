"""The commands on literate files."""

import json
import re

import pytest

NOTES = """\
Doubling uses a hidden import.

<!--
```rome hidden
import Nat
```
-->

1. The signature:

   ```rome
   double : Nat -> Nat
   ```

> ```rome
> double n =
>   mul 2 n
> main = double (pow 2 3) -- is 16
> ```

```rome fail=type-mismatch
double n = succ n
main = double True
```

```rome aside
double n = n
again = double main -- is 16
```

```rome alone
main = 1 -- is 1
```

```rome skip
this is ... no program
```

```ro
import Data.Nat
other = succ 1 -- is 2
```
"""


def places(rome, *arguments):
    found = json.loads(rome("check", "--format", "json", *arguments).out)["diagnostics"]
    keys = "file", "line", "column", "end_line", "end_column", "code"
    return [tuple(each[key] for key in keys) for each in found]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_the_listings_are_checked_run_and_tested(rome, write, newline):
    write("notes.md", NOTES.replace("\n", newline))
    assert rome("check", "--verify", "notes.md") == (0, "Checked 1 file: no errors.\n", "")
    assert rome("run", "notes.md", "main", "other").out == "main = 16\nother = 2\n"
    assert rome("types", "notes.md").out.startswith("double : Nat -> Nat\nmain : Nat\n")
    assert rome("test", "notes.md") == (0, "5 passed, 0 failed\n", "")


def test_places_are_the_documents(rome, write):
    write("a.md", 'é\n\n> ```rome\n> a = succ True\n> b = "open\n> c = 1\n> ```\n')
    write("a.tex", "\\begin{rome}\n\ta = 1\n\\end{rome}\n\\begin{rome}\n  a = 2\n\\end{rome}\n")
    assert places(rome, "a.md", "a.tex") == [
        ("a.md", 4, 12, 4, 16, "type-mismatch"),
        ("a.md", 5, 7, 5, 12, "unclosed"),
        ("a.tex", 5, 3, 5, 4, "duplicate-definition"),
    ]
    assert "4 | > a = succ True\n" in rome("check", "a.md").out


@pytest.mark.parametrize(
    ("marks", "code", "title"),
    [
        ("fail", "b = a", "This listing is meant to fail, but it checks"),
        ("fail=syntax", "b = c", "meant to fail with `syntax`, but it fails with `unbound-name`"),
        ("alone", "b = a", "There is no term named `a`"),
        ("aside", "b = succ a a", "error["),
    ],
)
def test_a_mark_that_is_not_borne_out(rome, write, marks, code, title):
    write("a.md", f"```rome\na = 1\n```\n```rome {marks}\n{code}\n```\n")
    assert title in rome("check", "a.md").out
    assert rome("check", "a.md").status == rome("test", "a.md", "--update").status == 1


def test_a_listing_apart_adds_no_name(rome, write):
    write("a.md", "```rome aside\na = 1\n```\n```rome\nb = a\n```\n")
    assert places(rome, "a.md") == [("a.md", 5, 5, 5, 6, "unbound-name")]


def test_errors_in_what_any_listing_imports_are_reported(rome, write):
    write("sub/Lib.rome", "a = b\n")
    write("sub/a.md", "```rome alone\nimport Lib\nc = a\n```\n")
    assert places(rome, "sub/a.md") == [("sub/Lib.rome", 1, 5, 1, 6, "unbound-name")]


@pytest.mark.parametrize("opening", ["\\begin{rome}", "\\iffalse", "\\begin{comment}"])
def test_what_has_no_end_is_reported(rome, write, opening):
    write("a.tex", f"Prose\n{opening}\na = 1\n")
    expected = ("a.tex", 2, 1, 2, len(opening) + 1, "malformed-listing")
    assert places(rome, "--literate", ".") == [expected]
    assert rome("test", "a.tex").status == 1


def test_a_folders_documents_are_taken_only_when_asked_for(rome, write):
    write("A.rome", "a =  1\n")
    write("prose.md", "No listing.\n")
    notes = write("docs/notes.md", text := "```rome\na =  b\n```\n")
    assert rome("check", ".").out == "Checked 1 file: no errors.\n"
    assert rome("check", "--literate", ".").out.endswith("Checked 2 files: 1 error.\n")
    assert (rome("test", ".").status, rome("test", "--literate", ".").status) == (0, 1)
    assert rome("fmt", ".").out == "Formatted A.rome\n" and notes.read_text() == text
    assert rome("check", "prose.md").err == "note: prose.md has no listing of Rome\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_fmt_changes_only_the_code_of_listings(rome, write, newline):
    text = (
        "a  =  prose  \n\n\n\n> ```rome\n> a  =  1\n>\n>\n>\n> b =   (\n> ```\n"
        "```rome skip\nc  =  1\n```\n- ```ro\n  d  =  'x\n  ```"
    )
    tidy = text.replace("a  =  1\n>\n>", "a = 1").replace("d  =  ", "d = ")
    notes = write("a.md", text.replace("\n", newline))
    done = rome("fmt", "a.md")
    assert notes.read_bytes().decode() == tidy.replace("\n", newline)
    assert done.err.startswith("note: a.md:10: ")
    assert rome("fmt", "--check", "a.md").status == 0


def test_update_writes_into_the_comment_and_nowhere_else(rome, write):
    text = "-- is prose\n\\begin{rome}\n  a = 2 -- is 1\n  b = 3 -- is\n\\end{rome}\n"
    paper = write("a.tex", text)
    assert rome("test", "--update", "a.tex").status == 0
    assert paper.read_text() == text.replace("is 1", "is 2").replace("is\n", "is 3\n")


def test_update_refuses_a_value_that_would_end_its_listing(rome, write):
    text = '<!--\n```rome hidden\na = "--" ^ ">" -- is\n```\n-->\n'
    notes = write("a.md", text)
    done = rome("test", "--update", "a.md")
    assert (done.status, notes.read_text()) == (2, text)
    assert "would end its listing" in done.err


def test_fill_writes_into_each_listing(rome, write):
    listing = "> ```rome{}\n> {} : forall a. a -> a\n> {} = ?\n> ```\n\nWhy? Prose.\n\n"
    marks = {"a": " aside", "b": "", "c": " fail", "d": ""}
    text = "".join(listing.format(mark, name, name) for name, mark in marks.items())
    notes = write("a.md", text)
    holes = json.loads(rome("fill", "a.md", "--format", "json").out)["holes"]
    assert [(each["line"], each["column"]) for each in holes] == [(3, 7), (10, 7), (24, 7)]
    assert rome("fill", "--write", "a.md").status == 0
    assert re.sub(r"> ([abd])( \w+)? = \w+\n", r"> \1 = ?\n", notes.read_text()) == text
    assert notes.read_text().count("= ?") == 1
    assert [place[-1] for place in places(rome, "a.md")] == ["missing-error"]
