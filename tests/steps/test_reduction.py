"""Whole reduction sequences, to be read beside the paper's figures."""

from itertools import islice

import pytest

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.printing import show_term
from rome_core.runtime.steps import HoleReached, reductions
from rome_core.runtime.steps.indices import dual, pick
from rome_core.types import syntax as t
from tests.kernel.building import (
    TT,
    UNIT,
    call,
    comb,
    function,
    incl,
    label,
    operator,
    row,
    sigma,
)
from tests.kernel.generating import IDENTITY, for_each_entry

A, B, C = ({name: t.STRING} for name in "abc")
ABC = m.Record(tuple(map(m.Text, "abc")), row(A | B | C))
LOOP = call("fix", UNIT, function(UNIT, lambda x: x))


def steps(term, limit=20, types=False):
    sequence = islice(reductions(term, definition=None), limit)
    return [f"{step.rule}: {show_term(step.term, types=types)}" for step in sequence]


def test_an_argument_is_substituted_unevaluated():
    assert steps(call(function(UNIT, lambda _: TT), LOOP)) == ["β→: #'Unit"]


def test_the_argument_of_a_constant_is_evaluated():
    assert steps(call("in", operator(lambda _: UNIT), LOOP), limit=2) == [
        r"δfix: in ((\x. x) (fix (\x. x)))",
        r"β→: in (fix (\x. x))",
    ]


def test_the_type_argument_of_a_constant_is_normalised():
    rows = t.Complement(row(A | B), row(B)), row(A)
    assert steps(call("prj", *rows), types=True) == ["ξT: prj [{'a := String}] [{'a := String}]"]


def test_transitivity_applies_the_first_map_first():
    evidence = q.Trans(incl(C, A | C), incl(A | C, A | B | C))
    assert steps(call("prj", row(C), row(A | B | C), evidence, ABC)) == [
        'ξQ δ;: prj {incl [2]} ⟨"a", "b", "c"⟩',
        'δprj: ⟨"c"⟩',
    ]


def test_a_complement_is_located_by_the_dual_map():
    evidence = q.PlusR(q.ComplR(incl(B, A | B | C), row(A | B | C)))
    assert steps(call("prj", row(A | C), row(A | B | C), evidence)) == [
        "ξQ δ⊙complR: prj {plusR (comb [1] [0, 2])}",
        "ξQ δ≲plusR: prj {incl [0, 2]}",
    ]


def test_concatenation_interleaves_the_fields():
    left = m.Record((m.Text("a"), m.Text("c")), row(A | C))
    right = m.Labelled("Pi", label("b"), m.Text("b"))
    term = call("++", row(A | C), row(B), row(A | B | C), comb(A | C, B), left, right)
    assert steps(term) == [
        'δ▹Π: (++) {comb [0, 2] [1]} ⟨"a", "c"⟩ ⟨"b"⟩',
        'δ++: ⟨"a", "b", "c"⟩',
    ]


def test_a_branch_gets_the_variant_at_its_own_row():
    left, right = (function(sigma(side), lambda _: TT) for side in (B, A | C))
    rows, variant = (row(B), row(A | C), row(A | B | C)), m.Variant(2, m.Text("c"), row(A | B | C))
    term = call("|", *rows, UNIT, comb(B, A | C), left, right, variant)
    assert steps(term, limit=1, types=True) == [
        "δ|: (\\x : Sigma {'a := String, 'c := String}. #'Unit)"
        " ⟨1 \"c\"⟩@{'a := String, 'c := String}"
    ]


def test_syn_gives_each_field_the_evidence_of_its_place():
    body = for_each_entry(row(A | B), lambda *_: TT)
    unit = operator(lambda _: UNIT)
    field = r"(/\{v}. \x. #'Unit)"
    assert steps(call("syn", unit, row(A | B), m.Singleton(unit), body), limit=1) == [
        f"δsyn: ⟨{field} {{incl [0]}} #'a, {field} {{incl [1]}} #'b⟩"
    ]


def test_ana_gives_its_body_the_evidence_of_the_case():
    body = for_each_entry(row(A | B), lambda _, entry, __: function(entry, lambda _: TT))
    variant = m.Variant(1, m.Text("b"), row(A | B))
    term = call("ana", IDENTITY, row(A | B), UNIT, m.Singleton(IDENTITY), body, variant)
    assert steps(term, limit=1) == ["δana: (/\\{v}. \\x. \\x1. #'Unit) {incl [1]} #'b \"b\""]


def test_a_hole_stops_reduction_only_when_it_is_reached():
    hole = m.Hole("later", UNIT)
    assert steps(call(function(UNIT, lambda _: TT), hole)) == ["β→: #'Unit"]
    with pytest.raises(HoleReached, match=r"\?later"):
        steps(call(function(UNIT, lambda x: x), hole))


def test_pick_and_dual():
    p = (1, 3)
    assert dual(p, 5) == (0, 2, 4)
    assert [pick(p, dual(p, 5), i) for i in range(5)] == [
        ("Right", 0),
        ("Left", 0),
        ("Right", 1),
        ("Left", 1),
        ("Right", 2),
    ]
