"""The δ-rules: what a constant does once its spine is complete."""

from functools import reduce

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.runtime.steps.indices import literal, pick
from rome_core.runtime.steps.strings import string_result
from rome_core.types import syntax as t
from rome_core.types.kinds import entry_kind

Argument = t.Type | q.Evidence | m.Term


def contract_spine(spine: m.Apply) -> tuple[str, m.Term] | None:
    """The rule that applies and its result. `in V`, and a constant short of arguments, have none.

    The spine's types are normal, and its evidence and terms are values.
    """
    name, arguments = _unwound(spine)
    match name, arguments:
        # Functions and recursion
        case "out", [_, m.Apply(_, value)]:
            return "δμ", value
        case "fix", [_, m.Term() as f]:
            return "δfix", m.Apply(f, spine)

        # Variants
        case "inj", [_, t.Row() as rho_z, q.Incl(p), m.Variant(i, value)]:
            return "δinj", m.Variant(p[i], value, rho_z)
        case "|", [t.Row() as rho_x, t.Row() as rho_y, _, _, q.Comb(p, p2), *terms]:
            match terms:
                case [m.Term() as f, m.Term() as g, m.Variant(i, value)]:
                    side, j = pick(p, p2, i)
                    branch, rho = (f, rho_x) if side == "Left" else (g, rho_y)
                    return "δ|", m.Apply(branch, m.Variant(j, value, rho))
        case "ana", [_, t.Row() as rho, _, _, m.Term() as body, m.Variant(i, value)]:
            return "δana", m.Apply(_at_entry(body, rho, i), value)

        # Records
        case "prj", [t.Row() as rho_y, _, q.Incl(p), m.Record(fields)]:
            return "δprj", m.Record(tuple(fields[i] for i in p), rho_y)
        case "++", [_, _, t.Row() as rho_z, q.Comb(p, p2), m.Record(left), m.Record(right)]:
            picks = [pick(p, p2, i) for i in range(len(rho_z.entries))]
            fields = tuple(left[j] if side == "Left" else right[j] for side, j in picks)
            return "δ++", m.Record(fields, rho_z)
        case "syn", [t.Type() as phi, t.Row() as rho, _, m.Term() as body]:
            fields = tuple(_at_entry(body, rho, i) for i in range(len(rho.entries)))
            return "δsyn", m.Record(fields, literal(t.Map(phi, rho)))

    if result := string_result(name, arguments):
        return f"δ{name}", result
    return _contract_added(name, arguments)


def _contract_added(name: str, arguments: list[Argument]) -> tuple[str, m.Term] | None:
    """The language's constants beyond the paper's."""
    match name, arguments:
        case "cast", [_, _, _, _, _, m.Term() as value]:
            return "δcast", value
        case "fold*", [_, t.Row() as rho, _, _, _, m.Term() as body, m.Term() as combine, *terms]:
            match terms:
                case [m.Term() as empty, m.Record(fields)]:
                    return "δfold*", _fold(rho, body, combine, fields) if fields else empty
        case "fold", [t.Row() as rho, _, _, m.Term() as body, m.Term() as combine, *terms]:
            match terms:
                case [m.Term() as empty, m.Record(fields)]:
                    return "δfold", _fold(rho, body, combine, fields) if fields else empty
    return None


def _unwound(spine: m.Term) -> tuple[str, list[Argument]]:
    arguments: list[Argument] = []
    while isinstance(spine, m.Apply | m.TypeApply | m.EvidenceApply):
        arguments.append(spine.argument)
        spine = spine.function
    assert isinstance(spine, m.Constant)
    return spine.name, arguments[::-1]


def _at_entry(body: m.Term, row: t.Row, i: int) -> m.Term:
    """V [ℓi, τi, incl (0 ↦ i)] #ℓi"""
    label, tau = row.entries[i]
    inclusion = q.Incl((i,), t.Row(((label, tau),), entry_kind(row.kind)), row)
    instance = m.EvidenceApply(m.TypeApply(m.TypeApply(body, label), tau), inclusion)
    return m.Apply(instance, m.Singleton(label))


def _fold(row: t.Row, body: m.Term, combine: m.Term, fields: tuple[m.Term, ...]) -> m.Term:
    results = [m.Apply(_at_entry(body, row, i), field) for i, field in enumerate(fields)]
    return reduce(lambda left, right: m.Apply(m.Apply(combine, left), right), results)
