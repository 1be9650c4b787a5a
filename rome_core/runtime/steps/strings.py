"""The δ-rules of the constants on strings."""

from collections.abc import Sequence

from rome_core.base.literals import character, code_point
from rome_core.kernel import data
from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.runtime.steps.indices import literal
from rome_core.types import syntax as t
from rome_core.types.normal import normal_form

_TT = m.Singleton(t.Label("Unit"))
_STRINGS = data.list_of(t.STRING)


def string_result(name: str, arguments: Sequence[object]) -> m.Term | None:
    match name, arguments:
        case "^", [m.Text(prefix), m.Text(suffix)]:
            return m.Text(prefix + suffix)
        case "~", [m.Text(left), m.Text(right)]:
            return m.Variant(int(left == right), m.Record((), data.RO_UNIT.row), data.RO_BOOL.row)
        case "eqString", [m.Text(left), m.Text(right)]:
            return m.Variant(int(left == right), _TT, data.BOOL.row)
        case "leqString", [m.Text(left), m.Text(right)]:
            return m.Variant(int(left <= right), _TT, data.BOOL.row)
        case "characters", [m.Text("")]:
            return _rolled(_STRINGS, 1, _TT)
        case "characters", [m.Text(text)]:
            rest = m.Apply(m.Constant("characters"), m.Text(text[1:]))
            cell = m.Record((m.Text(text[0]), rest), data.row({"1": t.STRING, "2": _STRINGS}))
            return _rolled(_STRINGS, 0, cell)
        case "codePoint", [m.Text(text)]:
            n = m.Var("n")
            succ = m.Lambda(n, data.NAT, _rolled(data.NAT, 0, n))
            return m.Numeral(code_point(text), succ, _rolled(data.NAT, 1, _TT))
        case "fromCodePoint", [m.Term() as number]:
            return m.Text(character(_count(number)))
        case "labelText", [_, q.NamedLiteral((text,)), _]:
            return m.Text(text)
    return None


def _rolled(mu: t.Mu, index: int, payload: m.Term) -> m.Term:
    """in ⟨index payload⟩"""
    layer = normal_form(t.Apply(mu.functor, mu))
    assert isinstance(layer, t.Xi)
    variant = m.Variant(index, payload, literal(layer.row))
    return m.Apply(m.TypeApply(m.Constant("in"), mu.functor), variant)


def _count(number: m.Term) -> int:
    count = 0
    while isinstance(number, m.Apply) and isinstance(layer := number.argument, m.Variant):
        count, number = count + (layer.index == 0), layer.value
    return count
