"""The editor's questions and edits in a literate file."""

import pytest

from rome_core import (
    RenameRefused,
    Workspace,
    actions,
    completions,
    definition,
    document_symbols,
    hover,
    listings,
    references,
    rename_edits,
    resolve_action,
)
from rome_core.base.edits import edited

FILE = "untitled:notes.md"

PROGRAM = """\
import Maybe

-- Its area.
area r = mul (sel r #'w) (sel r #'h)
---
total = sum (range 1 4)
pick : Sigma {'a := Nat, 'b := Nat} -> Nat
pick =
  case #'a (\\ n. let m = succ n; add m m)
---
later : Bool -> Nat
later b = ?
"""

# The text before a listing, the margin of its lines, and the text after it.
WRAPPINGS = {
    "plain.md": ("```rome\n", "", "```\n"),
    "quoted.md": ("> ```rome\n", "> ", "> ```\n"),
    "item.md": ("- ```rome\n", "  ", "  ```\n"),
    "indented.tex": ("\\begin{rome}\n", "\t", "\\end{rome}\n"),
    "hidden.tex": ("% rome: hidden\n% \\begin{rome}\n", "% ", "% \\end{rome}\n"),
}


def opened(text, file=FILE):
    workspace = Workspace()
    workspace.open(file, text)
    return workspace


def wrapped(name, codes, newline):
    before, margin, after = WRAPPINGS[name]
    bodies = ("".join(f"{margin}{line}".rstrip() + "\n" for line in c.splitlines()) for c in codes)
    text = "".join(f"{before}{body}{after}\nThe area, in total.\n\n" for body in bodies)
    return text.replace("\n", newline)


def all_actions(workspace, file, text):
    found = {}
    for word in ("Maybe", "area r", "sum", "case", "m = ", "?"):
        at = text.index(word)
        for action in actions(workspace, file, at, at):
            if not action.refusal and not action.title.startswith("Fill"):
                edits = resolve_action(workspace, file, at, at, action.key)
                found[word, action.title] = edited(text, edits.get(file, ()))
    return found


@pytest.fixture(scope="module")
def in_a_plain_file():
    text = PROGRAM.replace("---", "")
    return all_actions(opened(text, "untitled:1"), "untitled:1", text)


@pytest.mark.parametrize("name", WRAPPINGS)
def test_each_action_does_to_the_listings_what_it_does_to_a_file(name, in_a_plain_file):
    file, newline = f"untitled:{name}", "\r\n" if name == "item.md" else "\n"
    text = wrapped(name, PROGRAM.split("---\n"), newline)
    found = all_actions(opened(text, file), file, text)
    assert found.keys() == in_a_plain_file.keys() and len(found) > 10
    for key, after in found.items():
        codes = [each.code for each in listings(opened(after, file), file)]
        lines = [line for line in "".join(codes).splitlines() if line]
        assert lines == [line for line in in_a_plain_file[key].splitlines() if line], key
        assert len(codes) == 3 and after == wrapped(name, codes, newline), key


NOTES = """\
The name two is prose here.

> ```rome
> two = 2
> ```

```rome fail
bad = two two
```

```rome
four = add two two
```

```rome alone
two = True
```
"""


def test_questions_reach_the_listings_that_stand_apart():
    workspace, use = opened(NOTES), NOTES.index("two two")
    [link] = definition(workspace, FILE, use)
    assert (link.location.file, link.location.start[1:]) == (FILE, (3, 2))
    assert hover(workspace, FILE, NOTES.index("two = True")).heading == "two : Bool"
    assert len(references(workspace, FILE, use)) == 5
    names = [each.name for each in document_symbols(workspace, FILE)]
    assert names == ["two", "bad", "four", "two"]


def test_nothing_is_offered_in_prose():
    workspace = opened(NOTES)
    assert completions(workspace, FILE, NOTES.index("two") + 2) is None
    assert hover(workspace, FILE, NOTES.index("two")) is None


@pytest.mark.parametrize("where", ["two = 2", "two two\n```\n\n```rome\n"])
def test_rename_leaves_prose_and_other_modules(where):
    edits, _ = rename_edits(opened(NOTES), FILE, NOTES.index(where), "couple")
    expected = NOTES.replace("two = 2", "couple = 2").replace("two two", "couple couple")
    assert edits.keys() == {FILE} and edited(NOTES, edits[FILE]) == expected


def test_rename_refuses_a_name_that_would_end_a_listing():
    text = "<!--\n```ro hidden\n(+) a b = a\n```\n-->\n"
    with pytest.raises(RenameRefused):
        rename_edits(opened(text), FILE, text.index("+"), "(-->)")


def test_a_completions_import_goes_into_the_first_listing():
    text = "Prose.\n\n> ```rome\n> a = 1\n> b = revers\n> ```\n"
    items = completions(opened(text), FILE, text.index("revers") + 6).items
    _, edit = next(each.importing for each in items if each.label == "reverse")
    assert edited(text, [edit]) == text.replace("> a", "> import List\n>\n> a")


def test_after_any_edit_the_answers_are_a_new_workspaces():
    workspace, text = opened(NOTES), NOTES
    for old, new in [
        ("two = 2", "two = True"),
        ("rome fail", "rome aside"),
        ("> ```rome", "> ```ro"),
        ("rome alone", "rome"),
        ("> ```ro", "> ```rome alone"),
        ("rome aside", "text"),
        ("```", "~~"),
        ("~~", "```"),
    ]:
        workspace.diagnostics(FILE)
        workspace.open(FILE, text := text.replace(old, new))
        assert workspace.diagnostics(FILE) == opened(text).diagnostics(FILE), new
        assert workspace.types(FILE) == opened(text).types(FILE), new
