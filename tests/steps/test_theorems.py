"""Preservation, progress, and agreement with the evaluator, on generated well-typed terms."""

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.checker import verify
from rome_core.kernel.printing import show_term
from rome_core.runtime.evaluator import Evaluator
from rome_core.runtime.steps import reductions
from rome_core.types import syntax as t
from rome_core.types.normal import is_normal
from tests.kernel.building import NAT
from tests.kernel.generating import entries_of, fixed_generators
from tests.steps.generating import generators

RULES = {
    "functions and recursion": "β∀ β⇒ β→ δμ δfix ξT",
    "variants": "δ▹Σ δ/Σ δinj δ| δana",
    "records": "δ▹Π δ/Π δprj δ++ δsyn",
    "evidence": "ξQ δ≲refl δ; δ≲map δ≲plusL δ≲plusR δ⊙emptyL δ⊙emptyR δ⊙map δ⊙complL δ⊙complR",
    "the language's additions": "δdef δnumeral δfold δ^ δ⊙comm δ≲join δfold-map",
}
EVERY_RULE = set(" ".join(RULES.values()).split())

# How many terms each constant takes before it reduces. `in V` is a value.
ARITIES = {
    **{"prj": 1, "inj": 1, "out": 1, "fix": 1, "in": 2},
    **{"++": 2, "syn": 2, "^": 2, "|": 3, "ana": 3, "fold": 4},
}


def is_value(term):
    match term:
        case m.Lambda() | m.TypeLambda() | m.EvidenceLambda() | m.Singleton() | m.Text():
            return True
        case m.Record(fields):
            return all(map(is_value, fields))
        case m.Variant(_, value):
            return is_value(value)
    return is_waiting_spine(term, 0)


def is_waiting_spine(term, arguments):
    match term:
        case m.Apply(spine, value):
            return is_value(value) and is_waiting_spine(spine, arguments + 1)
        case m.TypeApply(spine, type_):
            return is_normal(type_) and is_waiting_spine(spine, arguments)
        case m.EvidenceApply(spine, q.Incl() | q.Comb() | q.FoldLiteral()):
            return is_waiting_spine(spine, arguments)
    return isinstance(term, m.Constant) and arguments < ARITIES[term.name]


def as_source(value, type_, is_argument=False):
    """What the language says that a value prints as."""
    if type_ is NAT:
        succ = value.argument
        return str(int(as_source(succ.value, NAT)) + 1) if succ.index == 0 else "0"
    match value:
        case m.Text(text):
            return f'"{text}"'
        case m.Singleton():
            return f"#'{type_.operand.name}"
        case m.Record(()):
            text = "prj (#'Unit := #'Unit)"
        case m.Record(fields):
            entries = zip(entries_of(type_).items(), fields, strict=True)
            shown = [f"#'{name} := {as_source(field, tau)}" for (name, tau), field in entries]
            return f"({', '.join(shown)})"
        case m.Variant(index, payload):
            name, tau = list(entries_of(type_).items())[index]
            text = f"con #'{name} {as_source(payload, tau, is_argument=True)}"
        case _:
            assert isinstance(type_, t.Arrow)
            return "<function>"
    return f"({text})" if is_argument else text


def test_preservation():
    exercised = set()
    for generate in fixed_generators(50, largest=1):
        term, type_ = generate.program()
        verify(term, type_)
        for step in reductions(term, generate.definition):
            verify(step.term, type_)
            exercised.update(step.rule.split())
    assert exercised == EVERY_RULE


def test_progress_and_agreement_with_the_evaluator():
    exercised = set()
    for generate in fixed_generators(90, largest=3):
        term, type_ = generate.program()
        reached = term
        for step in reductions(term, generate.definition):
            assert not is_value(reached)
            reached = step.term
            exercised.update(step.rule.split())
        assert is_value(reached)
        verify(reached, type_)
        assert Evaluator(generate.definition).show(term, type_).text == as_source(reached, type_)
    assert exercised == EVERY_RULE


def test_the_theorems_hold_of_packages_casts_and_strings():
    exercised = set()
    for generate in generators(60):
        reached = term = generate.term(t.STRING, (), generate.size)
        verify(term, t.STRING)
        assert show_term(term, width=80)
        for count, step in enumerate(reductions(term, generate.definition)):
            reached = step.term
            if count % 4 == 0:
                verify(reached, t.STRING)
            exercised.add(step.rule)
        assert Evaluator(generate.definition).string(term) == reached.value
    constants = "cast fold* ~ eqString leqString characters codePoint fromCodePoint labelText"
    assert exercised >= {"β∃", *(f"δ{name}" for name in constants.split())}
