"""How `rome types` writes a type: in the file's dialect, and in its author's words."""

import pytest

from rome_core import Workspace

ROWS = """
type ArithF = {'Const := Const Nat, 'Plus := \\e. Pair e e}
type BoolF = {'Bool := Const Bool, 'Not := Id}
type Point = {'x := Nat, 'y := Nat}
type State s = {'get := s, 'put := s -> s}
type Term = Mu (Sigma (ArithF + BoolF))
arith : Xh ArithF (Const Nat)
arith = ?a
bool : Xh BoolF (Const Nat)
bool = ?b
"""
HEADS = {
    ".rome": ROWS,
    ".ro": "import Ro.Xr, Data.List" + ROWS,
}


def type_of_it(tmp_path, suffix, text):
    """What is printed must check as a signature."""
    workspace, file = Workspace([tmp_path], verify=True), tmp_path / f"Main{suffix}"
    workspace.open(file, text := f"{HEADS[suffix]}{text}\n")
    printed = " ".join(workspace.types(file)[-1].type.split())
    workspace.open(file, f"{text}again : {printed}\nagain = it\n")
    assert [each.title for each in workspace.diagnostics(file) if each.severity == "error"] == []
    return printed


@pytest.mark.parametrize("suffix", HEADS)
@pytest.mark.parametrize(
    "written",
    [
        "forall x y. Pi x -> Pi y -> Pi (x + y)",
        "forall x y z. x + y ~ z => Pi x -> Pi y -> Pi z",
        "forall r. Fold r => Pi (r + Point + {'z := Nat}) -> Pi r",
        "(forall r. Pi (r + {'id := Nat}) -> Pi r) -> Nat",
        "Mu (Sigma (ArithF + BoolF)) -> Nat",
        "Pi {'x := Nat, 'y := Nat}",
        "forall l : L. Named l => #l -> String",
    ],
)
def test_a_signature_is_kept(tmp_path, suffix, written):
    assert type_of_it(tmp_path, suffix, f"it : {written}\nit = ?it") == written


@pytest.mark.parametrize("suffix", HEADS)
@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("(#'x := 1, #'y := 2)", "Pi Point"),
        ("(#'x := 1, #'y := True)", "Pi {'x := Nat, 'y := Bool}"),
        ("(#'x := 1, #'y := 2, #'z := 3)", "Pi {'x := Nat, 'y := Nat, 'z := Nat}"),
        ("(#'x := 1, #'y := 2, #'get := True, #'put := not)", "Pi (Point + State Bool)"),
        ("(?e : Mu (ListF Bool))", "List Bool"),
        ("(?e : Mu (Sigma (BoolF + ArithF)))", "Term"),
        ("(?e : Xh (BoolF + ArithF) (Const Nat) -> Nat)", "Xh (ArithF + BoolF) (Const Nat) -> Nat"),
    ],
)
def test_an_inferred_type_is_folded_into_synonyms(tmp_path, suffix, term, expected):
    assert type_of_it(tmp_path, suffix, f"it = {term}") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("it : a -> Pi {'1 := a, '2 := Pi {}}", "forall a. a -> (a, ())"),
        ("it : Pi> {'a := t} -> Sigma< Point", "forall t. Pi> {'a := t} -> Sigma< Point"),
        ("it : (forall a. Pi> {'x := a} -> a) -> ()", "(forall a. Pi> {'x := a} -> a) -> ()"),
        ("it : (exists z. Point < z => Pi z) -> ()", "(exists z. Point < z => Pi z) -> ()"),
        ("it : (exists z. (Fold z => Pi z)) -> ()", "(exists z. (Fold z => Pi z)) -> ()"),
        ("it : a ~ (Nat -> b) => a", "forall a b. a ~ (Nat -> b) => a"),
        ("it : #(\\(f : L). f)", "#(\\(f : L). f)"),
        ("it : NatF (NatF Nat) -> f (Mu f)", "forall f. Nat -> f (Mu f)"),
        ("it : (forall l z. Named l => Point < z => #l, ()) -> ()", None),
        ('it = "a" ~ "b"', "Bool"),
        ("it = 'Succ: 1 : Sigma {'Succ := Nat, 'Zero := ()}", "Nat"),
        ("type Nat = String\nit = 1", "Data.Nat.Nat"),
    ],
)
def test_the_notation_of_ro(tmp_path, text, expected):
    printed = type_of_it(tmp_path, ".ro", text + "\nit = ?it" * text.startswith("it :"))
    assert printed == expected or (expected is None and "Named l => Point < z" in printed)


@pytest.mark.parametrize(
    ("synonym", "written", "expected"),
    [
        (
            r"S a = Mu (\l. forall r. r -> (a -> l -> r) -> r)",
            r"Mu (\l. forall r. r -> (Nat -> l -> r) -> r)",
            "S Nat",
        ),
        (
            "U m = {'one := forall a. a -> m a, 'two := Nat}",
            "Pi {'one := forall a. a -> f a, 'two := Nat} -> f Nat",
            "forall f. Pi (U f) -> f Nat",
        ),
    ],
)
def test_a_synonyms_argument_is_found_under_a_quantifier(tmp_path, synonym, written, expected):
    text = f"type {synonym}\nother : {written}\nother = ?e\nit = other"
    assert type_of_it(tmp_path, ".ro", text) == expected
