"""What the plugin does with no server: colours, comments, indentation and help."""

import json
from itertools import groupby
from pathlib import Path

import pytest

from tests.editors.neovim import PLUGIN, PROJECT, eventually

# The TextMate grammar is tested on the same cases.
CASES = json.loads((Path(__file__).parent / "colours.json").read_text(encoding="utf-8"))

GROUPS = {
    "comment": {"romeComment", "romeBlockComment"},
    "definition": {"romeDefinition", "romeSigned"},
    "hole": {"romeHole", "romeWildcard"},
    "invalid": {"romeBadEscape"},
    "keyword": {"romeKeyword", "romeImport", "romeConstant", "romeBinder", "romeBuiltinType"}
    | {"romeHiding", "romeTypeBinder"},
    "label": {"romeLabel"},
    "number": {"romeNumber"},
    "operator": {"romeOperator", "romeTypeOperator"},
    "string": {"romeString", "romeEscape"},
    "type": {"romeTypeName"},
}


def stretches(editor, colour):
    """The unbroken stretches of the buffer that have a colour."""
    found = []
    for row, line in enumerate(editor.api.current.buffer[:], 1):
        groups = [
            editor.api.eval(f"synIDattr(synID({row}, {len(line[:index].encode()) + 1}, 1), 'name')")
            for index in range(len(line))
        ]
        runs = groupby(zip(line, groups, strict=True), lambda pair: pair[1] in GROUPS[colour])
        found += ["".join(character for character, _ in run) for has, run in runs if has]
    return found


@pytest.mark.parametrize("name", CASES)
def test_colours(offline, name):
    offline.command(f"edit Other.{CASES[name].get('language', 'rome')}")
    offline.api.current.buffer[:] = CASES[name]["source"].split("\n")
    expected = CASES[name]["colours"]
    assert {colour: stretches(offline, colour) for colour in expected} == expected


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("ione = 1<Esc>gcc", "-- one = 1"),
        ("if x' = 'Plus<Esc>ciwL<Esc>0wciwy", "f y = L"),
        ("ione =<CR>1", "one =\n  1"),
        ("ione = 1<CR>two = 2", "one = 1\ntwo = 2"),
        ("ione = 1 -- as:<CR>two = 2", "one = 1 -- as:\ntwo = 2"),
        ('is = "(" ^ "é"<CR>two = 2', 's = "(" ^ "é"\ntwo = 2'),
        ("if : Fold z =><CR>Pi z", "f : Fold z =>\n  Pi z"),
        ("if = λx.<CR>x", "f = λx.\n  x"),
        ("if = a<CR>| b<CR>| c", "f = a\n  | b\n  | c"),
        ("if = g<CR>  ( a (b)<CR>| c<CR>)", "f = g\n  ( a (b)\n  | c\n  )"),
        (
            "itype Ä = { 'a := A<CR>, 'b := B<CR>}",
            "type Ä = { 'a := A\n         , 'b := B\n         }",
        ),
        ("if = g (<CR>x<CR>)", "f = g (\n  x\n  )"),
        ("if =<CR>let x = 1;<CR>let y = 2;<CR>x", "f =\n  let x = 1;\n  let y = 2;\n  x"),
        ("if =<CR>1<CR><CR>g = 2", "f =\n  1\n\ng = 2"),
    ],
)
def test_typing(offline, keys, expected):
    offline.keys(keys + "<Esc>")
    eventually(offline.text, expected)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("ione = 1<Esc>gcc", "-- one = 1"),
        ("if = let x = 1 in<CR>let y = 2 in<CR>x", "f = let x = 1 in\n  let y = 2 in\n  x"),
        ("if = 'A: x -><CR>x<CR>| 'B: y -> y", "f = 'A: x ->\n  x\n  | 'B: y -> y"),
        ("iinfixr 5 ::<CR>f = pin<CR>g = 1", "infixr 5 ::\nf = pin\ng = 1"),
    ],
)
def test_typing_ro(offline, keys, expected):
    offline.command("edit Other.ro")
    offline.keys(keys + "<Esc>")
    eventually(offline.text, expected)


def test_markdown_fences_are_coloured_as_they_are_edited(offline):
    def coloured(group):
        marks = offline.api.api.buf_get_extmarks(0, -1, 0, -1, {"details": True})
        lines = offline.api.current.buffer[:]
        return "".join(
            lines[row][at] for _, row, at, mark in marks if mark.get("hl_group") == group
        )

    offline.command("edit Notes.md")
    offline.keys("i```ro<CR>f = let 'a in<CR>```<CR>'b<CR>```rome<CR>g = in #'c<CR>```<Esc>")
    eventually(lambda: coloured("romeLabel"), "'a#'c")
    assert (coloured("romeKeyword"), coloured("romeConstant")) == ("letin", "in")


@pytest.mark.parametrize("suffix", ["rome", "ro"])
def test_reindenting_keeps_every_declaration(offline, suffix):
    offline.command(f"edit Other.{suffix}")
    folder = PROJECT / "examples" if suffix == "rome" else PROJECT / "tests" / "editors"
    files = sorted(folder.rglob(f"*.{suffix}"))
    assert files
    broken = ["f = (g", "h = 1", "{- (", "| a", "-}", "k =", "m = 2"]
    for lines in [broken, *(file.read_text(encoding="utf-8").splitlines() for file in files)]:
        offline.api.current.buffer[:] = lines
        offline.command("normal! gg=G")
        after = offline.api.current.buffer[:]
        assert [line[:1] == " " for line in after] == [line[:1] == " " for line in lines]


def test_help_has_every_command(offline):
    for name in offline.api.funcs.getcompletion("Rome ", "cmdline"):
        offline.command(f"help :Rome-{name}")
        assert offline.api.current.line.startswith(f":Rome {name}")
    offline.command("help rome")
    assert Path(offline.api.current.buffer.name) == PLUGIN / "doc" / "rome.txt"
