import pytest

from rome_core import Workspace

PRELIMINARIES = """
type Church = forall t. (t -> t) -> t -> t
type Algebra z = Xh z (\\w. Nat)
church : Church
church = \\s z. z
literal : Algebra {'Lit := Const Nat}
literal = \\e rec. e / #'Lit
negation : Algebra {'Neg := Id}
negation = \\e rec. rec (e / #'Neg)
"""


def inferred(term):
    workspace = Workspace(verify=True)
    workspace.open("untitled:1", f"{PRELIMINARIES}it = {term}\n")
    assert [d.message for d in workspace.diagnostics("untitled:1") if d.severity == "error"] == []
    return " ".join(workspace.types("untitled:1")[-1].type.split())


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (r"\x. x", "forall t. t -> t"),
        (r"\f g x. f (g x)", "forall t u v. (t -> u) -> (v -> t) -> v -> u"),
        (r"/\a. \x : a. x", "forall a. a -> a"),
        (r"\x. /\a. \y : a. y", "forall t. t -> forall a. a -> a"),
        (r"\l x. l := x", "forall l t. #l -> t -> Pi {l := t}"),
        (r"\r. r / #'a", "forall t. Pi {'a := t} -> t"),
    ],
)
def test_a_type_is_generalised(term, expected):
    assert inferred(term) == expected


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (
            r"\r. add (sel r #'x) (sel r #'y)",
            "forall z. {'x := Nat, 'y := Nat} < z => Pi z -> Nat",
        ),
        (r"\r. pair (sel r #'x) (sel r #'x)", "forall t z. {'x := t} < z => Pi z -> Pair t t"),
        (r"\r. sel (prj (prj r)) #'x", "forall t z. {'x := t} < z => Pi z -> t"),
        (r"\n. match (out n) (case #'Zero (const 0) | case #'Succ id)", "Nat -> Nat"),
        (
            r"let same = \n. match (out n) (case #'Succ id | const n); pair (same 1) (same 2)",
            "Pair Nat Nat",
        ),
        (
            r"\p q. prj p ++ prj q",
            "forall z1 z2 z3 z4 z5. z1 < z2, z1 + z3 ~ z4, z3 < z5 => Pi z2 -> Pi z5 -> Pi z4",
        ),
        (r"case #'A succ | const 0", "forall z. {'A := Nat} < z => Sigma z -> Nat"),
        (
            r"\a b. pair (sel a #'x) (sel (a ++ b) #'x)",
            "forall t x y z. {'x := t} < x, x + y ~ z => Pi x -> Pi y -> Pair t t",
        ),
        (r"\r. syn #Maybe (\l. Just (sel r l))", "forall z. Pi z -> Pi (Maybe z)"),
        (r"\r. let x = sel r #'x; succ x", "forall z. {'x := Nat} < z => Pi z -> Nat"),
    ],
)
def test_a_context_is_simplified(term, expected):
    assert inferred(term) == expected


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("church", "Church"),
        ("pair church 1", "Pair Church Nat"),
        (r"\n : Nat. (case #'Succ id | const n) (out n)", "Nat -> Nat"),
        (r"ana #Id (\l x. tt) (con #'a 1)", "Unit"),
        ("orXh literal negation", "Xh {'Lit := Const Nat, 'Neg := Id} (\\w. Nat)"),
    ],
)
def test_synonyms_are_kept(term, expected):
    assert inferred(term) == expected


def test_nested_constructors_share_their_recursive_type():
    term = "rcon #'Add (pair (rcon #'Lit 1) (rcon #'Lit 2))"
    assert inferred(term) == (
        "forall z. {'Add := \\t. Pair t t, 'Lit := \\t. Nat} < z => Mu (Sigma z)"
    )


def test_a_let_leaves_its_former_to_its_uses():
    assert inferred("let x = #'a := 1; case #'a id x") == "Nat"


def test_a_long_run_of_extensions_keeps_every_row_apart():
    fields = " ++ ".join(f"(#'f{i} := 1)" for i in range(12))
    assert inferred(rf"\r. r ++ {fields}").count("~") == 12


def test_a_top_level_package_is_assumed_wherever_its_hidden_row_is_met(tmp_path):
    (file := tmp_path / "Main.ro").write_text(
        "import Ro.Base\n"
        "rows : exists z. {'n := String} < z => Pi z\n"
        "rows = ('m := (), 'n := \"n\")\n"
        "alias = rows\n"
        "known = alias.'n\n"
        "hidden = alias.'m\n"
    )
    errors = Workspace(verify=True).diagnostics(file)
    assert [(each.code, each.location.start.line) for each in errors] == [("unsatisfiable", 5)]
