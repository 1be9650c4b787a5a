"""Facts by the nodes of the parse tree too, for the fixes that do not read the lowered tree yet."""

from dataclasses import replace
from typing import Any

from rome_core.infer.facts import Facts, Lazy
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.walk import descendants


def by_parse_node(declaration: Declaration, facts: Facts) -> Facts:
    written: dict[object, list[Any]] = {}
    for node in descendants(declaration.tree) if declaration.tree else ():
        inner = node
        while isinstance(inner, tree.Parens | tree.TypeParens):
            inner = inner.inner
        sort = "Chain" if isinstance(inner, tree.Record) else type(inner).__name__
        written.setdefault((sort, inner.span), []).append(node)

    def rekeyed(table: Any) -> Any:
        keys = {
            n: key for key in table for n in [key, *written.get((type(key).__name__, key.span), ())]
        }
        return Lazy(keys, table.__getitem__)

    terms, binders, types = rekeyed(facts.terms), rekeyed(facts.binders), rekeyed(facts.types)
    return replace(facts, terms=terms, binders=binders, types=types)
