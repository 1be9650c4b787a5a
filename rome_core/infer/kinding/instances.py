"""A kind that nothing in its declaration determines is ★, unless a use needs another."""

from rome_core.base.budget import spend
from rome_core.base.records import NamedTuple
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, Kind, KindMeta, RowKind, entry_kind, open_kinds
from rome_core.types.substitution import with_parts


class KindInstance(NamedTuple):
    type: t.Type
    # What stands for the open kinds, and the kinds at which a Π or a Σ is formed.
    unknowns: list[KindMeta]
    formed: list[Kind]


def at_fresh_kinds(declared: t.Type, store: Store) -> KindInstance | None:
    """The type of a signature or the body of a synonym, if it has open kinds."""
    copier = _Copier(declared, store)
    type_ = copier.type(declared)
    return KindInstance(type_, [*copier.fresh.values()], copier.formed) if copier.fresh else None


class _Copier:
    def __init__(self, declared: t.Type, store: Store) -> None:
        self._declared, self._store = declared, store
        self._copies: dict[t.Type, t.Type] = {}
        self.fresh: dict[KindMeta, KindMeta] = {}
        self.formed: list[Kind] = []

    def type(self, type_: t.Type) -> t.Type:
        if type_ not in self._copies:
            spend()
            self._copies[type_] = self._copy(type_)
        return self._copies[type_]

    def _copy(self, type_: t.Type) -> t.Type:
        if isinstance(type_, t.Binder):
            var = self._copies[type_.var] = t.Var(type_.var.name, self._kind(type_.var.kind))
            if isinstance(type_, t.Exists):
                return t.Exists(var, self.type(type_.body), type_.packed)
            return type(type_)(var, self.type(type_.body))
        if isinstance(type_, t.Row):
            entries = tuple((self.type(label), self.type(entry)) for label, entry in type_.entries)
            return t.Row(entries, self._kind(entry_kind(type_.kind)))
        if isinstance(type_, t.Synonym) and type_.general is None and any(open_kinds(type_.kind)):
            # An instance that was made for this declaration.
            return t.Synonym(type_.name, type_.module, self.type(type_.body), type_.height)
        if not (parts := t.parts(type_)):
            return type_
        copy = with_parts(type_, [self.type(part) for part in parts])
        if isinstance(copy, t.Xi):
            self.formed.append(copy.kind)
        return copy

    def _kind(self, kind: Kind) -> Kind:
        while isinstance(kind, KindMeta) and kind.solution is not None:
            if kind.open_in is self._declared:
                if kind not in self.fresh:
                    self.fresh[kind] = self._store.fresh_kind()
                return self.fresh[kind]
            kind = kind.solution
        if isinstance(kind, RowKind):
            return RowKind(self._kind(kind.entry))
        if isinstance(kind, ArrowKind):
            return ArrowKind(self._kind(kind.parameter), self._kind(kind.result))
        return kind
