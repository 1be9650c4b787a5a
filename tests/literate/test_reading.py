"""Which text of a document is read as code, and with which marks."""

import pytest

from rome_core import Workspace, listings


def read(suffix, text):
    workspace, file = Workspace(), f"untitled:document.{suffix}"
    workspace.open(file, text)
    found = listings(workspace, file)
    return [" ".join([each.dialect, *each.marks, each.code]) for each in found]


A, B = "rome a = 1\n", "rome b = 2\n"

MARKDOWN = [
    ("```rome\na = 1\n```\nprose\n~~~ Rome\nb = 2\n~~~", [A, B]),
    ("\ufeff```ro\r\na = 1\r\n```\r\n", ["ro a = 1\n"]),
    ("```rome\ra = 1\r```\r", [A]),
    ("```rome\na = 1", [A]),
    ("```rome\n```\n", ["rome "]),
    ("```romeo\na\n```\n```\nb\n```\n`rome` and ```rome c```", []),
    ("````text\n```rome\na = 1\n```\n````\n", []),
    ("prose\n\n    ```rome\n    a = 1\n    ```\n", []),
    ("1. item\n\n   ```rome\n   a =\n     1\n   ```\n", ["rome a =\n  1\n"]),
    ("- item\n\n\t```rome\n\ta =\n\t\t1\n\t```\n", ["rome a =\n\t1\n"]),
    ("> - ```rome\n>   a = 1\n>\n>   b = 2\n>   ```\n", ["rome a = 1\n\nb = 2\n"]),
    ("> ```rome\n> a = 1\nprose\n", [A]),
    ("```rome\n-- note\n    a = 1\n```\n", ["rome -- note\na = 1\n"]),
    ('```rome title="skip fail" linenos\na = 1\n```\n', [A]),
    ("```rome,skip\na = 1\n```\n", ["rome skip a = 1\n"]),
    ("``` {.rome .fail}\na = 1\n```\n", ["rome fail a = 1\n"]),
    ("```{code-block} rome\na = 1\n```\n", [A]),
    ("<!--\n```rome\na = 1\n```\n\n-->\n```rome\nb = 2\n```\n", [B]),
    ("<!--\n\n```rome hidden\na = 1\n```\n-->\n", ["rome hidden a = 1\n"]),
    ("<!-- ```rome hidden\na = 1\n``` -->\n", ["rome hidden a = 1\n"]),
    ("<!--\n```rome hidden\na = 1 -->\n", ["rome hidden a = 1 \n"]),
    ("<!-- rome: skip -->\n```rome\na = 1\n```\n```rome\nb = 2\n```", ["rome skip a = 1\n", B]),
    (
        "<!-- rome-all: alone -->\n```rome fail\na = 1\n```\n<!-- rome-all: -->\n```rome\nb = 2",
        ["rome fail alone a = 1\n", B],
    ),
]


def within(name, options="", code="a = 1"):
    return f"\\begin{{{name}}}{options}\n{code}\n\\end{{{name}}}\n"


ROME, OTHER = within("rome"), within("rosi", code="b = 2")
COMMENTED = "% \\begin{rome}\n% a = 1\n% \\end{rome}\n"

LATEX = [
    (ROME + "prose\n" + OTHER, [A, B]),
    (ROME.replace("\n", "\r\n"), [A]),
    (within("lstlisting", "[language=Rome]"), [A]),
    (within("lstlisting", "[caption={A [b], c},\n  language = {ro}]"), ["ro a = 1\n"]),
    (within("lstlisting", "[language=Haskell]") + within("lstlisting"), []),
    ("\\lstset{frame=l, language=rome}\n" + within("lstlisting"), [A]),
    ("\\lstset{language=rome}\n" + within("lstlisting", "[language={}]"), []),
    (within("minted", "[linenos]{rome}") + within("minted", "{python}"), [A]),
    (
        "  \\begin{rome}[firstnumber=3] % a remark\n    a =\n      1\n  \\end{rome}",
        ["rome a =\n  1\n"],
    ),
    ("\\begin{rome} a = 1\\end{rome} and \\begin{rome}\nb = 2\\end{rome}", [A, B]),
    (within("rome", code='a = "100%" -- \\iffalse') + OTHER, ['rome a = "100%" -- \\iffalse\n', B]),
    (COMMENTED + OTHER, [B]),
    ("100\\% " + ROME + "\\\\% \\begin{rome}\n", [A]),
    (
        "\\iffalse\n\\ifx a b \\else\\fi $\\iff$ \\ifthenelse{a}{b}{c}\n" + ROME + "\\fi\n" + OTHER,
        [B],
    ),
    ("\\iffalse\n" + ROME + "\\else\n" + OTHER + "\\fi\n", [B]),
    ("\\let\\ifdraft\\iffalse \\newif\\iflong \\iflong\n" + ROME + "\\fi", [A]),
    (within("comment", code=ROME) + OTHER, [B]),
    (within("verbatim", code=ROME) + "\\verb|\\begin{rome}| \\lstinline!%! " + OTHER, [B]),
    ("\\newenvironment{code}{\\begin{rome}}{\\end{rome}}\n" + OTHER, [B]),
    ("% rome: hidden\n" + COMMENTED + COMMENTED, ["rome hidden a = 1\n"]),
    ("\\iffalse\n% rome: hidden\n" + ROME + "\\fi\n", ["rome hidden a = 1\n"]),
    ("% rome: skip\n" + ROME + OTHER, ["rome skip a = 1\n", B]),
    (within("rome", " % rome: fail=syntax"), ["rome fail a = 1\n"]),
    ("% rome: skip\n" + COMMENTED + OTHER, [B]),
    ("% Rome: a language\n" + ROME, [A]),
]


@pytest.mark.parametrize(("text", "expected"), MARKDOWN)
def test_markdown(text, expected):
    assert read("md", text) == expected


@pytest.mark.parametrize(("text", "expected"), LATEX)
def test_latex(text, expected):
    assert read("tex", text) == expected
