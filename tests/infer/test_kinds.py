import pytest

from rome_core import Workspace


def codes(text):
    workspace = Workspace(verify=True)
    workspace.open("untitled:1", text)
    return [d.code for d in workspace.diagnostics("untitled:1") if d.severity == "error"]


@pytest.mark.parametrize(
    ("written", "explicit"),
    [
        ("forall f z. Pi (f z)", "forall f : * -> R[*], z : *. Pi (f z)"),
        (
            "forall f z. Pi (f z) -> Pi z -> f Nat",
            "forall f : * -> *, z : R[*]. Pi (f* z) -> Pi z -> f Nat",
        ),
        ("forall z. Pi (z -> Nat)", r"forall z : R[*]. Pi ((\t. t -> Nat)* z)"),
        ("forall z. Sigma z Nat", r"forall z : R[* -> *]. Sigma ((\f. f Nat)* z)"),
        ("forall z : R[R[*]]. Pi (Pi (Maybe z))", "forall z : R[R[*]]. Pi (Pi (Maybe** z))"),
        ("forall z. Pi (Mu z)", r"forall z : R[* -> *]. Pi ((\f. Mu f)* z)"),
        (
            "forall x. Pi (x + {'a := Nat}) -> Pi (x + {'a := Nat})",
            "forall x z. x + {'a := Nat} ~ z => Pi z -> Pi z",
        ),
    ],
)
def test_maps_are_found(written, explicit):
    assert codes(f"same : #({written}) -> #({explicit})\nsame x = x\n") == []


def test_plain_application_is_given_up_if_the_rest_is_then_ill_kinded():
    assert codes("type T = forall f z. Pi z -> Pi (f z) -> #(f Nat)\n") == []


def test_a_type_without_a_usable_kind_causes_no_further_errors():
    assert codes("type T = Missing\ntype A = Pi T\ntype B = T Nat -> T\n") == ["unbound-type"]


def test_a_sum_with_a_variable_needs_a_signature():
    extended = "type Extended r = r + {'a := Nat}\n"
    assert codes(extended) == []
    assert codes(extended + "type Operator = #Extended\n") == ["open-sum"]
    assert codes("type Inner = #(\\r. r + {'a := Nat})\n") == ["open-sum"]
