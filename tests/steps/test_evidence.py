"""Every form of evidence, in the small steps and in the evaluator, against plain sets of labels."""

from random import Random

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.checker import verify
from rome_core.runtime.evaluator import heap, index_maps
from rome_core.runtime.evaluator.budget import Budget
from rome_core.runtime.evaluator.linker import Linker
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.limits import Limits
from rome_core.runtime.steps.evidence import step_evidence
from rome_core.types import syntax as t
from tests.kernel.building import row
from tests.kernel.generating import AT_STRING, IDENTITY, EvidenceGenerator, functors, without

ADDED_RULES = """
δ⊙split δ⊙regroup δ≲sum δ⊙cast δfold-unmap δfold-part δfold-sum δ∼sym
δnamed-entry δnamed-row δnamed-map δnamed-unmap δnamed-part δnamed-sum
"""


class Generator(EvidenceGenerator):
    def entries(self, but=()):
        names = self.random.sample("1ABabcd", self.random.randrange(6))
        return {name: t.STRING for name in names if name not in but}

    def leq(self, part, whole, size=2):
        if size and self.random.random() < 0.3:
            x, y = self.split(part)
            inclusions = [self.leq(half, whole, size - 1) for half in (x, y)]
            return q.LeastSum(self.plus(x, y, size - 1), *inclusions)
        return super().leq(part, whole, size)

    def plus(self, left, right, size=2):
        match self.random.randrange(6) if size else None:
            case 0:
                x = self.entries(but=left | right)
                return q.Split(self.plus(x, left, size - 1), self.plus(x | left, right, size - 1))
            case 1:
                y, w = self.split(right)
                sums = (left, y), (left | y, w), (y, w)
                return q.Regroup(*(self.plus(*each, size - 1) for each in sums))
            case 2:
                place = self.random.randrange(3)
                same = (left, right, left | right)[place]
                both_ways = [self.leq(same, same, size - 1) for _ in range(2)]
                return q.Cast(self.plus(left, right, size - 1), place, *both_ways)
        return super().plus(left, right, size)

    def of_row(self, relation, entries, size=3):
        """`Fold` and `Named` have the same rules."""
        unmap, part, sum_, map_ = {
            "Fold": (q.FoldUnmap, q.FoldPart, q.FoldSum, q.FoldMap),
            "Named": (q.NamedUnmap, q.NamedPart, q.NamedSum, q.NamedMap),
        }[relation]
        match self.random.randrange(5) if size else None:
            case 0:
                return unmap(IDENTITY, row(entries), self.of_row(relation, entries, size - 1))
            case 1:
                whole = self.entries() | entries
                return part(self.leq(entries, whole), self.of_row(relation, whole, size - 1))
            case 2:
                halves = self.split(entries)
                return sum_(
                    self.plus(*halves), *(self.of_row(relation, h, size - 1) for h in halves)
                )
            case 3 if relation == "Named" and len(entries) == 1:
                return q.NamedRow(
                    row(entries), q.NamedEntry(self.of_row(relation, entries, size - 1))
                )
        if relation == "Fold":
            return map_(AT_STRING, q.FoldLiteral(len(entries), functors(entries)))
        return map_(AT_STRING, q.NamedLiteral(tuple(sorted(entries)), functors(entries)))


def reduced(evidence, predicate, rules):
    """Its value, with the kernel's consent to each step."""
    while True:
        verify(applied_to(evidence, predicate), t.STRING)
        if (step := step_evidence(evidence)) is None:
            return evidence
        rule, evidence = step
        rules.add(rule)


def applied_to(evidence, predicate):
    return m.EvidenceApply(m.EvidenceLambda(q.Assumption(), predicate, m.Text("")), evidence)


def evaluated(evidence):
    machine, receiver = Machine(Budget(Limits(), lambda: None, lambda: 0)), m.Var("f")
    term = m.Lambda(receiver, t.STRING, m.EvidenceApply(receiver, evidence))
    compiled = Linker(machine, None, None).link(term).value
    return machine.force(compiled, [heap.Function(lambda value: value, (), 1)])


def test_evidence_says_where_the_labels_are():
    rules = set()
    for seed in range(60):
        generate = Generator(Random(seed))
        whole = generate.entries()
        part = generate.split(whole)[0]
        rest, labels = without(whole, part), tuple(sorted(whole))
        x, y, z = row(part), row(rest), row(whole)

        def labels_at(indices, labels=labels):
            return [labels[i] for i in indices]

        leq = generate.leq(part, whole, 3)
        assert labels_at(reduced(leq, t.Predicate("<", (x, z)), rules).indices) == sorted(part)
        assert list(heap.project(evaluated(leq), labels)) == sorted(part)

        plus = generate.plus(part, rest, 3)
        comb = reduced(plus, t.Predicate("+", (x, y, z)), rules)
        assert labels_at(comb.left_indices) == sorted(part)
        assert labels_at(comb.right_indices) == sorted(rest)
        assert list(heap.project(index_maps.dual(evaluated(plus)), labels)) == sorted(rest)
        assert heap.concatenate(evaluated(plus), tuple(sorted(part)), tuple(sorted(rest))) == labels

        fold = generate.of_row("Fold", whole)
        assert reduced(fold, t.Predicate("Fold", (z,)), rules).size == evaluated(fold) == len(whole)

        named = generate.of_row("Named", whole)
        assert reduced(named, t.Predicate("Named", (z,)), rules).texts == evaluated(named) == labels

        equal = q.Symmetric(q.Equal(z))
        assert isinstance(reduced(equal, t.Predicate("~", (z, z)), rules), q.Equal)
        assert evaluated(equal) == heap.UNIT
    assert rules >= set(ADDED_RULES.split())
