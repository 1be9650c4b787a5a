"""The evidence that each rule of a derivation stands for."""

from collections.abc import Callable

from rome_core.infer.entail.proofs import Proof
from rome_core.kernel import evidence as q
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.readback import Readback
from rome_core.types.values import Value

_Form = Callable[..., q.Evidence]

_OF_PREMISES: dict[str, _Form] = {
    "n-trans": q.Trans,
    "n-⊙≲L": q.PlusL,
    "n-⊙≲R": q.PlusR,
    "n-⊙comm": q.Commute,
    "n-join": lambda *premises: q.Join(premises),
    "n-⊙split": q.Split,
    "n-⊙regroup": q.Regroup,
    "n-≲sum": q.LeastSum,
    "n-cast": lambda premise, there, back: q.Cast(premise, 1, there, back),
    "n-fold-part": q.FoldPart,
    "n-fold-sum": q.FoldSum,
    "n-named-part": q.NamedPart,
    "n-named-sum": q.NamedSum,
    "n-named-entry": q.NamedEntry,
    "n-∼sym": q.Symmetric,
}
_OF_LAST_ROW: dict[str, _Form] = {
    "n-refl": q.Refl,
    "n-ε⊙L": q.EmptyL,
    "n-ε⊙R": q.EmptyR,
    "n-⊙∖L": lambda whole, premise: q.ComplL(premise, whole),
    "n-⊙∖R": lambda whole, premise: q.ComplR(premise, whole),
    "n-named-row": q.NamedRow,
    "n-∼refl": q.Equal,
}
_OF_OPERATOR: dict[str, _Form] = {
    "n-≲map": q.LeqMap,
    "n-⊙map": q.PlusMap,
    "n-fold-map": q.FoldMap,
    "n-named-map": q.NamedMap,
}
_OF_OPERATOR_AND_ROW: dict[str, _Form] = {
    "n-fold-unmap": q.FoldUnmap,
    "n-named-unmap": q.NamedUnmap,
}


class EvidenceWriter:
    """Writes proofs out, once every type in them is known. What they share, their evidence does."""

    def __init__(self, reader: Readback) -> None:
        self._read = reader.type
        self._written: dict[Proof, q.Evidence] = {}
        self._positions: dict[Value, dict[str, int]] = {}

    def evidence(self, proof: Proof) -> q.Evidence:
        if proof.given is not None:
            return proof.given.evidence
        if proof not in self._written:
            self._written[proof] = self._write(proof, *map(self.evidence, proof.premises))
        return self._written[proof]

    def _write(self, proof: Proof, *premises: q.Evidence) -> q.Evidence:
        read, rule, rows = self._read, proof.rule, proof.conclusion.rows
        if rule in _OF_PREMISES:
            return _OF_PREMISES[rule](*premises)
        if rule in _OF_LAST_ROW:
            return _OF_LAST_ROW[rule](read(rows[-1]), *premises)
        if proof.operator is not None:
            if rule in _OF_OPERATOR:
                return _OF_OPERATOR[rule](read(proof.operator), *premises)
            return _OF_OPERATOR_AND_ROW[rule](read(proof.operator), read(rows[0]), *premises)
        if rule == "n-≲":
            return q.Incl(self._indices(*rows), *map(read, rows))
        if rule == "n-⊙":
            left, right, whole = rows
            maps = self._indices(left, whole), self._indices(right, whole)
            return q.Comb(*maps, read(left), read(right), read(whole))
        own = head_normal(rows[0])
        if rule == "n-fold":
            return q.FoldLiteral(len(own.entries) if type(own) is v.Literal else 1, read(rows[0]))
        assert rule == "n-named" and isinstance(own, v.Literal | v.Label)
        texts = (own.name,) if isinstance(own, v.Label) else tuple(own.entries)
        return q.NamedLiteral(texts, read(rows[0]))

    def _indices(self, *rows: Value) -> q.IndexMap:
        part, whole = map(head_normal, rows)
        assert isinstance(part, v.Literal) and isinstance(whole, v.Literal)
        if whole not in self._positions:
            self._positions[whole] = {label: index for index, label in enumerate(whole.entries)}
        positions = self._positions[whole]
        return tuple(positions[label] for label in part.entries)
