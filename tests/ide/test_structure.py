import pytest

from rome_core import folds, selections


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_folds(marked, line_end):
    lines = [
        "import A",
        "import B",
        "-- One",
        "-- two",
        "",
        "-- alone",
        "type T =",
        "  { 'a := Nat -- not",
        "  , 'b := Nat } -- a run",
        "{- a",
        "   block -}",
        'short = "{-"',
        "f =",
        "  pair (id",
        "    1",
        "    ) (id",
        "    2)",
        "typing = (id",
        "  1",
    ]
    at = marked("")
    at.workspace.open(at.file, line_end.join(lines))
    assert folds(at.workspace, at.file) == [
        (0, 1, "imports"),
        (2, 3, "comment"),
        (6, 8, "code"),
        (7, 8, "code"),
        (9, 10, "comment"),
        (12, 16, "code"),
        (13, 14, "code"),
        (15, 16, "code"),
        (17, 18, "code"),
    ]


@pytest.mark.parametrize(
    ("source", "steps"),
    [
        (
            "f : Nat\nf = id (sel r #'x$0y)\n",
            [
                *("'xy", "#'xy", "sel r #'xy", "(sel r #'xy)", "id (sel r #'xy)"),
                *("f = id (sel r #'xy)", "f : Nat\nf = id (sel r #'xy)"),
            ],
        ),
        (
            "type T = {'a := $0A, 'b := B}",
            ["A", "'a := A", "'a := A, 'b := B", "{'a := A, 'b := B}"],
        ),
        ("f = id (g $0x\n", ["x", "g x", "(g x", "id (g x", "f = id (g x"]),
        ("f = a {- $0b -} c", ["{- b -}", "a {- b -} c"]),
        ("f = 1\n-- a $0note\n", ["-- a note"]),
        ("f = 1\n\n$0\n", []),
        ("$0", []),
    ],
)
def test_selections_end_with_the_whole_file(marked, source, steps):
    at = marked(source)
    assert [at.text_at(place) for place in at.ask(selections)] == [*steps, at.text]


@pytest.mark.parametrize(
    ("source", "tokens"),
    [
        ("import A.B -- A", "A.B:module"),
        (
            "type T a = Pi {'x := a, ’y := Nat -> String}",
            "T:type! a:type-variable! 'x:label a:type-variable ’y:label Nat:type* String:type*",
        ),
        (
            'f x _ = let y = prj x; (++) y (id f) "x" nowhere',
            "f:definition! x:parameter! y:let! prj:constant* x:parameter (++):constant* y:let "
            "id:definition* f:definition",
        ),
        (
            "id = id\nf id = id",
            "id:definition! id:definition f:definition! id:parameter! id:parameter",
        ),
        (
            "f : forall Nat. Nat\nf = ?h [Nat]",
            "f:definition! Nat:type-variable! Nat:type-variable f:definition! Nat:type-variable",
        ),
        ("f = \\x. (sel x #'", "f:definition! x:parameter! sel:definition* x:parameter"),
        ("f = (++\n  )", "f:definition!"),
    ],
)
def test_semantic_tokens(marked, source, tokens):
    assert marked(source).coloured() == tokens


def test_semantic_tokens_of_a_range(marked):
    at = marked("a = 1\nb = pair a a\nc = b")
    start = at.text.index("air")
    assert at.coloured(start, start + len("air a ")) == "pair:definition* a:definition"


def test_semantic_tokens_follow_an_edit_of_another_declaration(marked):
    at = marked("f = ?h [Nat] id")
    assert at.coloured().endswith("Nat:type* id:definition*")
    at.workspace.open(at.file, f"id = 1\nf : forall Nat. Nat\n{at.text}")
    assert at.coloured().endswith("Nat:type-variable id:definition")
