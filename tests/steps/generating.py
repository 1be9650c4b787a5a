"""Random terms that also use packages, casts and the constants on strings."""

from random import Random

from rome_core.kernel import data
from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.packages import contents
from rome_core.types import syntax as t
from rome_core.types.kinds import ROW_OF_TYPES, STAR
from tests.kernel.building import call, function, leq, operator, row
from tests.kernel.generating import IDENTITY, TermGenerator, for_each_entry, select


class Generator(TermGenerator):
    def term(self, type_, scope, size):
        if size <= 0 or self.random.random() < 0.6:
            return super().term(type_, scope, size)
        forms = [self._unpack, self._open, self._cast]
        forms += [self._fold_over_map, self._string, self._string] if type_ is t.STRING else []
        return self.random.choice(forms)(type_, scope, size - 1)

    def _package(self, type_, scope, size):
        """Of the type ∃z. {'k := τ} < z ⇒ Π z."""
        z, one = t.Var("z", ROW_OF_TYPES), {"k": type_}
        exists = t.Exists(z, t.Qualified(leq(row(one), z), t.Xi("Pi", z)), 1)
        whole = self.entries() | one
        record = self._spell(whole, scope) if size < 1 else self._record(whole, scope, size)
        return m.Pack(exists, row(whole), (self.evidence.leq(one, whole),), record)

    def _unpack(self, type_, scope, size):
        z, assumption, package = (
            t.Var("z", ROW_OF_TYPES),
            q.Assumption(),
            self._package(type_, scope, size),
        )
        field = function(t.Xi("Pi", z), lambda r: select(r, z, t.Label("k"), type_, assumption))
        user = m.TypeLambda(z, m.EvidenceLambda(assumption, leq(row({"k": type_}), z), field))
        if self.random.random() < 0.3:
            inner = package.type.body
            wanted = t.Qualified(inner.predicate, t.Arrow(inner.body, type_))
            user = call(function(t.Forall(package.type.var, wanted), lambda f: f), user)
        return m.Unpack(call(function(package.type, lambda p: p), package), user, type_)

    def _open(self, type_, _scope, size):
        """A top-level package inside another, which packs an equation."""
        inner, a = self._package(type_, (), size), t.Var("a", STAR)
        outer = t.Exists(a, t.Qualified(t.Predicate("~", (a, a)), inner.type), 1)
        package = m.Global("Main", f"g{len(self.definitions)}", outer)
        self.definitions[package.name] = m.Pack(outer, t.STRING, (q.Equal(t.STRING),), inner)
        z, _ = contents(package).levels[1]
        return select(m.Opened(package), z, t.Label("k"), type_, q.Packed(package, 1))

    def _cast(self, type_, scope, size):
        entries, phi = self.entries(), operator(lambda _: type_, ROW_OF_TYPES)
        both_ways = [self.evidence.leq(entries, entries) for _ in range(2)]
        return call(
            "cast", phi, row(entries), row(entries), *both_ways, self.term(type_, scope, size)
        )

    def _fold_over_map(self, _type, scope, size):
        fields = self.entries()
        return call(
            *("fold*", IDENTITY, row(fields), t.STRING, self.evidence.foldable(fields)),
            *(m.Singleton(IDENTITY), _label_text(row(fields)), m.Constant("^")),
            *(m.Text("none"), self._record(fields, scope, size)),
        )

    def _string(self, _type, scope, size):
        left, right = (self.term(t.STRING, scope, size) for _ in range(2))
        test = self.random.choice(("~", "eqString", "leqString", "characters", "codePoint"))
        if test == "codePoint":
            return call("fromCodePoint", call("codePoint", m.Text(self.random.choice(("", "!")))))
        if test == "characters":
            strings = data.list_of(t.STRING)
            cell = t.Xi("Pi", data.row({"1": t.STRING, "2": strings}))
            cases = data.row({"Cons": cell, "Nil": data.UNIT})
            return _case_name(cases, call("out", strings.functor, call(test, left)))
        result = call(test, left, self.random.choice((left, right)))
        return _case_name((data.RO_BOOL if test == "~" else data.BOOL).row, result)


def _label_text(cases):
    """The body of an `ana` or a `fold` that gives each entry's label."""
    names = q.NamedLiteral(tuple(name.name for name, _ in cases.entries), cases)

    def text(name, entry, assumption):
        named = q.NamedEntry(q.NamedPart(assumption, names))
        return function(entry, lambda _: call("labelText", name, named, m.Singleton(name)))

    return for_each_entry(cases, text)


def _case_name(cases, variant):
    body = _label_text(cases)
    return call("ana", IDENTITY, cases, t.STRING, m.Singleton(IDENTITY), body, variant)


def generators(count):
    return [Generator(Random(seed), 1 + seed % 2) for seed in range(count)]
