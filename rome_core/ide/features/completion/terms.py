"""Names in a term, those that fit the expected type first."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import count
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine, Memo
from rome_core.analysis.model.gaps import GAP, gap_in
from rome_core.analysis.trials.probes import BLANK_LABEL, finished, probe
from rome_core.hir.source_map import locals_at
from rome_core.ide import reserved
from rome_core.ide.display import Display, is_known
from rome_core.ide.features.completion import keywords
from rome_core.ide.features.completion.details import detail_of
from rome_core.ide.features.completion.items import Completion, Sort, matcher
from rome_core.ide.features.completion.ranking import Fit, Outline, fit_of, outline_of
from rome_core.ide.features.completion.scope import Candidate, candidates
from rome_core.ide.features.completion.word import Word
from rome_core.infer.facts import TermFact
from rome_core.kernel.constants import type_of_constant
from rome_core.project.modules import Module, Symbol
from rome_core.syntax.dialect import Dialect
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.kinds import STAR

# The rest of the inferred types wait until they are asked for.
_MOST_PRINTED = 40
_MOST_PRINTED_IN_A_CROWD = 3


class _Offer(NamedTuple):
    fit: Fit
    item: Completion
    # For a top-level name, whose detail is filled in once the order is known.
    symbol: Symbol | None = None


def complete_term(
    engine: Engine, module: Module, word: Word, path: list[hir.Node]
) -> tuple[list[Completion], bool]:
    gap, matches = _gap_at(engine, word), matcher(word.typed)
    expected = (
        outline_of(gap.type) if gap and is_known(gap.type) and not word.is_backquoted else None
    )
    bound: dict[str, t.Type] = dict.fromkeys(locals_at(path[0], word.start).terms, t.Unknown(STAR))
    bound.update(gap.surroundings.bindings if gap else ())
    display = Display.at(engine, word.draft.place, gap.surroundings.type_variables if gap else ())
    hidden = {} if word.qualifier else bound
    offers = [
        _local(name, bound[name], display, expected) for name in reversed(hidden) if matches(name)
    ]
    found, is_incomplete, is_crowded = candidates(engine, word, "term")
    offers += [
        _top_level(engine, each, expected) for each in found if each.symbol.name not in hidden
    ]
    if not word.qualifier and not word.is_backquoted:
        words = [_constant(module.dialect, name) for name in module.dialect.constants]
        words += () if _is_operand(path) else keywords.of(module).whole_terms
        offers += [_Offer(Fit.UNKNOWN, each) for each in words if matches(each.label)]
    offers.sort(key=lambda offer: offer.fit)
    most = _MOST_PRINTED_IN_A_CROWD if is_crowded else _MOST_PRINTED
    return list(_detailed(engine, offers, most)), is_incomplete


def label_variables(engine: Engine, word: Word) -> list[Completion]:
    """The locals that could be the `l` of `r.l`."""
    typed = probe(engine, word.draft, word.replaced_by(f"{BLANK_LABEL} "), word.start)
    known = typed.examined.facts.surroundings
    terms = (each for each in reversed(typed.path) if isinstance(each, hir.Term))
    around = next((known[each] for each in terms if each in known), None)
    display = Display.at(engine, word.draft.place, around.type_variables if around else ())
    return [
        Completion(name, "local", display.line(type_))
        for name, type_ in reversed(around.bindings if around else ())
        if isinstance(head_normal(evaluate(type_)), v.Singleton)
    ]


def _gap_at(engine: Engine, word: Word) -> TermFact | None:
    typed = probe(engine, word.draft, word.replaced_by(f"{GAP} "), word.start)
    return gap_in((finished(engine, typed) if typed.has_type_errors else typed).examined)


def _is_operand(path: list[hir.Node]) -> bool:
    """Whether a lambda would need parentheses in the place of the last node."""
    parent, node = path[-2:]
    if node.bracketed:
        return False
    if isinstance(parent, hir.Labelled):
        return node is parent.label
    return isinstance(parent, hir.Call | hir.Chain | hir.Unlabelled | hir.Ascription)


def _local(name: str, type_: t.Type, display: Display, expected: Outline | None) -> _Offer:
    item = Completion(name, "local", display.line(type_) if is_known(type_) else "")
    return _Offer(fit_of(outline_of(type_), expected), item)


_OUTLINE = Memo[list[Outline]](list)


def _top_level(engine: Engine, candidate: Candidate, expected: Outline | None) -> _Offer:
    engine.checkpoint()
    symbol, importing = candidate
    memo = engine.memo(symbol.header or symbol.declaration, _OUTLINE)
    if not memo:
        memo.append(outline_of(engine.term(symbol).type))
    sort: Sort = "function" if memo[0].parameters else "value"
    item = Completion(symbol.name, sort, doc=symbol.doc, importing=importing)
    return _Offer(Fit.NEEDS_IMPORT if importing else fit_of(memo[0], expected), item, symbol)


@cache
def _constant(dialect: Dialect, name: str) -> Completion:
    constant = "fold*" if (dialect.name, name) == ("ro", "fold") else name
    return Completion(
        name,
        "keyword",
        dialect.notation.show_type(type_of_constant(constant)),
        reserved.CONSTANTS[constant],
    )


def _detailed(engine: Engine, offers: list[_Offer], most: int) -> Iterator[Completion]:
    printed, display_in = count(), cache(partial(Display.at, engine))
    for _, item, symbol in offers:
        if symbol is None:
            yield item
        elif symbol.header is not None or next(printed) < most:
            yield item._replace(detail=detail_of(engine, symbol, display_in(symbol.module)))
        else:
            yield item._replace(detail_in=symbol.module.file)
