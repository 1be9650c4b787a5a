import pytest

from rome_core import signature_help


@pytest.fixture
def shown(marked):
    return lambda source: marked(source).signature()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n = add $0", "add : «Nat» -> Nat -> Nat"),
        ("n = add 1$0", "add : «Nat» -> Nat -> Nat"),
        ("n = add $01 2", "add : «Nat» -> Nat -> Nat"),
        ("n = add 1 $0", "add : Nat -> «Nat» -> Nat"),
        ("n = add 1\n  $0\nm = 2", "add : Nat -> «Nat» -> Nat"),
        ("n = add 1 2 $0", "add : Nat -> Nat -> Nat"),
        ("n = add (succ $0", "succ : «Nat» -> Nat"),
        ("n = add (succ 1)$0", "add : «Nat» -> Nat -> Nat"),
        ("n = add (succ 1) $0", "add : Nat -> «Nat» -> Nat"),
        ("n = add 1 (su$0cc 1)", "add : Nat -> «Nat» -> Nat"),
        ("n = add 1 ($0)", "add : Nat -> «Nat» -> Nat"),
        ("n = add nowhere $0", "add : Nat -> «Nat» -> Nat"),
        ("n = eqNat 1 $0", "eqNat : Nat -> «Nat» -> Bool"),
        ("n = id not $0", "id : (Bool -> Bool) -> «Bool» -> Bool"),
        ("n = fix $0", "fix : forall t. «(t -> t)» -> t"),
        ("n = const [Nat] [$0", "const : forall t «u». t -> u -> t"),
        ("n = const [Nat] 1 $0", "const : forall t u. t -> «u» -> t"),
        ("f r = sel r $0", "sel : forall l t z. {l := t} < z => Pi z -> «#l» -> t"),
        ("f = \\g : Nat -> Bool. g $0", "g : «Nat» -> Bool"),
        ("type T = Pair Nat $0", "Pair : * -> «*» -> *"),
        ("f : Xh $0", "Xh : «R[* -> *]» -> (R[* -> *] -> *) -> *"),
    ],
)
def test_the_active_argument(shown, text, expected):
    assert shown(text) == expected


@pytest.mark.parametrize(
    "text",
    ["n = ad$0d 1", "n = $0", "n = add 1\n$0", "n = add 1 -- $0", "n = nowhere $0", "n = tt $0"],
)
def test_none_outside_a_call(shown, text):
    assert shown(text) is None


def test_the_predicates_and_the_documentation(marked):
    found = marked("f : Pi {'x := Nat} -> Nat\nf r = sel r #'$0x").ask(signature_help)
    assert found.predicates.startswith("{'x := Nat} < {'x := Nat}")
    assert found.active_type == "#'x"
    assert found.doc.startswith("Selects a field")
