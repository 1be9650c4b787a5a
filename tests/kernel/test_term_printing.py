import pytest
from hypothesis import given

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.printing import show_evidence, show_term
from rome_core.types import syntax as t
from rome_core.types.kinds import LABEL, ROW_OF_TYPES, STAR
from tests.kernel.building import NAT, UNIT, call, comb, function, leq
from tests.kernel.generating import select, term_generators
from tests.types.generating import seeded


def selection():
    name, entry, rho = t.Var("l", LABEL), t.Var("t", STAR), t.Var("z", ROW_OF_TYPES)
    has_field, assumption = leq(t.Row(((name, entry),), STAR), rho), q.Assumption()
    body = function(t.Xi("Pi", rho), lambda record: select(record, rho, name, entry, assumption))
    term = m.EvidenceLambda(assumption, has_field, body)
    return m.TypeLambda(name, m.TypeLambda(entry, m.TypeLambda(rho, term)))


@pytest.mark.parametrize(
    ("types", "evidence", "text"),
    [
        (
            True,
            True,
            r"/\l : L. /\t : *. /\z : R[*]. /\{v : {l := t} < z}. \x : Pi z."
            " prj [{l := t}] [z] {v} x /Π #l",
        ),
        (False, True, r"/\{v}. \x. prj {v} x /Π #l"),
        (True, False, r"/\l : L. /\t : *. /\z : R[*]. \x : Pi z. prj [{l := t}] [z] x /Π #l"),
        (False, False, r"\x. prj x /Π #l"),
    ],
)
def test_types_and_evidence_are_shown_or_hidden(types, evidence, text):
    assert show_term(selection(), types=types, evidence=evidence) == text


def test_evidence_is_bracketed_as_it_is_nested():
    v, ab = q.Assumption(), comb({"a": UNIT}, {"b": UNIT})
    evidence = q.Trans(q.Trans(v, q.Assumption()), q.PlusL(q.Commute(ab)))
    assert show_evidence(evidence) == "(v; v1); plusL (comm (comb [0] [1]))"


def test_a_binder_captures_no_variable_definition_or_synonym():
    named_x = m.Global("Main", "x", NAT)
    term = function(NAT, lambda outer: function(NAT, lambda inner: call(outer, inner, named_x)))
    assert show_term(term, types=False) == r"\x1. \x2. x1 x2 x"
    var = t.Var("Nat", STAR)
    assert show_term(m.TypeLambda(var, call("fix", NAT))) == r"/\Nat1 : *. fix [Nat]"


@seeded(20)
@given(term_generators(2))
def test_layout_changes_only_blanks(generate):
    term, _ = generate.program()
    assert "".join(show_term(term, width=80).split()) == "".join(show_term(term).split())
