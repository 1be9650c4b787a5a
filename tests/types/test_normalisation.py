"""The paper's theorems about normalisation, on generated well-kinded types."""

import pytest
from hypothesis import given

from rome_core.kernel.kinding import Kinding
from rome_core.types import syntax as t
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import (
    LABEL,
    STAR,
    ArrowKind,
    RowKind,
    ends_in_label,
    same_kind,
    show_kind,
)
from rome_core.types.normal import is_normal, normal_form
from rome_core.types.readback import read_back
from rome_core.types.substitution import with_parts
from tests.types.generating import nameless, seeded, type_generators
from tests.types.rewriting import RULES, rewritten


def normal(type_):
    return nameless(normal_form(type_))


def are_convertible(a, b):
    return convertible(evaluate(a), evaluate(b))


@seeded(200)
@given(type_generators)
def test_a_type_has_a_normal_form_of_its_kind_which_is_stable(generate):
    type_ = generate.open(generate.kind())
    once = normal_form(type_)
    assert is_normal(once)
    assert same_kind(Kinding().kind(set(generate.variables), once), type_.kind)
    assert normal(once) == nameless(once)
    assert is_normal(type_) == (nameless(type_) == nameless(once))


@seeded(200)
@given(type_generators)
def test_normalisation_agrees_with_rewriting_by_the_rules(generate):
    type_ = generate.open(generate.kind())
    by_rewriting = rewritten(type_)
    assert normal(type_) == nameless(by_rewriting)
    assert are_convertible(type_, by_rewriting)


@seeded(100)
@given(type_generators)
def test_reading_a_value_back_preserves_the_normal_form(generate):
    type_ = generate.open(generate.kind())
    assert normal(read_back(evaluate(type_))) == normal(type_)


@seeded(100)
@given(type_generators)
def test_closed_rows_labels_and_operators_are_canonical(generate):
    def closed(kind):
        return normal_form(generate.type(kind, (), generate.size))

    row = closed(RowKind(generate.kind()))
    assert isinstance(row, t.Row)
    assert all(isinstance(label, t.Label) for label, _ in row.entries)
    assert isinstance(closed(LABEL), t.Label)
    assert isinstance(closed(ArrowKind(generate.kind(), generate.kind())), t.Lambda)


@seeded(200)
@given(type_generators)
def test_conversion_decides_whether_normal_forms_are_equal(generate):
    """Two instances of one synonym are often equal at unequal arguments."""
    parameter, kind = generate.kind(), generate.kind()
    body = generate.type(ArrowKind(parameter, kind), (), generate.size)
    synonym = t.Synonym("F", "Main", body, len(generate.synonyms))
    a, b = (t.Apply(synonym, generate.type(parameter, generate.variables, 1)) for _ in range(2))
    assert are_convertible(a, b) == (normal(a) == normal(b))


@seeded(200)
@given(type_generators)
def test_conversion_sees_a_change_to_any_part(generate):
    def changed(type_):
        parts = list(t.parts(type_))
        is_entries = isinstance(type_, t.Row) and len(parts) > 2
        if not parts or generate.random.random() < 0.2:
            return generate.type(type_.kind, generate.variables, 0)
        index = generate.random.randrange(len(parts)) | is_entries
        parts[index] = changed(parts[index])
        return with_parts(type_, parts)

    a = generate.open(generate.kind())
    b = changed(a)
    assert are_convertible(a, b) == (normal(a) == normal(b))


def redex(rule, generate):
    """A random instance of the left side of a rule."""
    some, kind, other = generate.open, generate.kind(), generate.kind()
    entry = STAR if ends_in_label(kind) else kind
    former = generate.random.choice(("Pi", "Sigma"))
    var, rows = generate.variable(other), RowKind(other)

    def literal():
        return generate.literal(other, generate.variables, 2)

    def mapped(row):
        return t.Map(some(ArrowKind(other, kind)), row)

    return {
        "e-β": lambda: t.Apply(t.Lambda(var, some(kind, var)), some(other)),
        "e-η": lambda: some(ArrowKind(other, kind)),
        "e-lift": lambda: t.Apply(
            t.Xi(former, some(RowKind(ArrowKind(other, entry)))), some(other)
        ),
        "e-∖": lambda: t.Complement(literal(), literal()),
        "e-map": lambda: mapped(literal()),
        "e-map-id": lambda: some(rows),
        "e-map-∘": lambda: mapped(t.Map(some(ArrowKind(entry, other)), some(RowKind(entry)))),
        "e-map-∖": lambda: mapped(t.Complement(some(rows), some(rows))),
        "e-Ξ": lambda: t.Xi(former, some(RowKind(RowKind(entry)))),
    }[rule]()


@pytest.mark.parametrize("rule", RULES)
@seeded(40)
@given(type_generators)
def test_each_rule_preserves_the_normal_form_in_any_context(rule, generate):
    left = redex(rule, generate)
    right = RULES[rule](left)
    assert show_kind(left.kind) == show_kind(right.kind)
    hole = generate.variable(left.kind)
    context = t.Lambda(hole, generate.open(generate.kind(), hole))
    for a, b in ((left, right), (t.Apply(context, left), t.Apply(context, right))):
        assert normal(a) == normal(b)
        assert are_convertible(a, b)
        assert are_convertible(b, a)
