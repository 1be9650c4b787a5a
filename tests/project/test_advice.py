import pytest

from rome_core import Workspace
from rome_core.base.spelling import closest


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("total = 1\na = totla\n", "Did you mean `total`?"),
        ("a = \\ count. cuont\n", "Did you mean `count`?"),
        ("a = true\n", "Did you mean `True`?"),
        ("type T = string\n", "Did you mean `String`?"),
        ("a = foldr\n", "add `import List`"),
        ("f : a -> Nat\nf = const 1\n", "`forall a. ...`"),
        ("type Box = Maybe a\n", "`type Box a = ...`"),
        ("a = Functor\n", "`Functor` is a type"),
    ],
)
def test_an_unknown_name(project, text, advice):
    [found] = project.check(text)
    assert advice in found.message


def test_a_library_module_that_a_file_hides_is_not_offered(project):
    project.write("List.rome", "")
    assert "import" not in project.check("a = foldr\n")[0].message


def test_advice_follows_the_scope_without_a_recheck(project, checked):
    assert "Did you mean" not in project.check("a = width\n")[0].message
    checked()
    assert "Did you mean `widths`?" in project.check("a = width\nwidths = 1\n")[0].message
    assert checked() == ["widths ="]


def test_a_hole_lists_the_names_that_fit_but_none_that_would_make_a_cycle(project):
    [hole] = project.check("yes = True\nn = 1\na : Bool\na = ?\nb = not a\n")
    assert hole.severity == "info"
    assert hole.notes[-1] == "Names that fit: `yes`, `True`, `False`."


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("ab", []),
        ("Cat", ["cat"]),
        ("cta", ["cat"]),
        ("cas", ["cat", "case", "cast"]),
        ("elefant", ["elephant"]),
        ("x", []),
    ],
)
def test_closest(word, expected):
    assert closest(word, ["cat", "case", "cast", "cask", "elephant", "y", "id"]) == expected


def test_a_name_whose_predicate_cannot_hold_does_not_fit_a_hole():
    workspace = Workspace()
    text = "getX r = sel r #'x\nf : Pi {'x := Nat} -> Nat\nf = ?\n"
    workspace.open("untitled:1", text)
    (hole,) = workspace.diagnostics("untitled:1")
    assert "getX" in hole.message and "fst" not in hole.message


def test_a_hole_names_a_recursive_type_by_a_synonym_while_there_is_one(project):
    step = "step : Xh {'Lit := Const Nat} (\\w. Nat)\nstep e recur = ?\n"
    [hole] = project.check(f"type Expr w = Mu (Sigma w)\n{step}")
    assert "recur : Expr w -> Nat" in hole.message
    [hole] = project.check(step)
    assert "recur : Mu (Sigma w) -> Nat" in hole.message


def test_a_message_of_ro_follows_the_synonyms_in_scope():
    workspace, tree = Workspace(), "Mu (\\t. Sigma {'A := t, 'B := String})"
    for name in ("", "T", "U", ""):
        synonym = f"type {name} = {tree}\n" if name else ""
        workspace.open("untitled:a.ro", f"{synonym}f : {tree} -> String\nf x = x\n")
        [error] = workspace.diagnostics("untitled:a.ro")
        assert f"has type `{name or tree}`" in error.title
