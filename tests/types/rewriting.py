"""The equivalence rules as rewrites of syntax: a slow oracle that shares nothing with evaluation.

Each gives None where it does not apply.
"""

from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, RowKind
from rome_core.types.substitution import with_parts


def substituted(type_, replacements):
    """Renames every binder on the way, so that none can capture."""
    if isinstance(type_, t.Forall | t.Lambda):
        var = t.Var(type_.var.name, type_.var.kind)
        return type(type_)(var, substituted(type_.body, replacements | {type_.var: var}))
    if not t.parts(type_):
        return replacements.get(type_, type_)
    return with_parts(type_, [substituted(part, replacements) for part in t.parts(type_)])


def function(kind, body):
    var = t.Var("t", kind)
    return t.Lambda(var, body(var))


def is_literal(row):
    return isinstance(row, t.Row) and all(isinstance(label, t.Label) for label, _ in row.entries)


def beta(type_):
    match type_:
        case t.Apply(t.Lambda(var, body), argument):
            return substituted(body, {var: argument})


def eta(type_):
    return function(type_.kind.parameter, lambda a: t.Apply(type_, a))


def lift(type_):
    match type_:
        case t.Apply(t.Xi(former, row) as xi, argument):
            return t.Xi(former, t.Map(function(xi.kind, lambda f: t.Apply(f, argument)), row))


def subtract(type_):
    match type_:
        case t.Complement(whole, removed) if is_literal(whole) and is_literal(removed):
            gone = {label.name for label, _ in removed.entries}
            kept = tuple(entry for entry in whole.entries if entry[0].name not in gone)
            return t.Row(kept, type_.kind.entry)


def map_literal(type_):
    match type_:
        case t.Map(phi, t.Row(entries)):
            return t.Row(tuple((xi, t.Apply(phi, tau)) for xi, tau in entries), type_.kind.entry)


def map_identity(row):
    return t.Map(function(row.kind.entry, lambda a: a), row)


def map_map(type_):
    match type_:
        case t.Map(outer, t.Map(inner, row)):
            return t.Map(function(row.kind.entry, lambda a: t.Apply(outer, t.Apply(inner, a))), row)


def map_complement(type_):
    match type_:
        case t.Map(phi, t.Complement(whole, removed)):
            return t.Complement(t.Map(phi, whole), t.Map(phi, removed))


def xi_at_rows(type_):
    match type_:
        case t.Xi(former, row) if isinstance(type_.kind, RowKind):
            return t.Map(function(row.kind.entry, lambda r: t.Xi(former, r)), row)


REDUCTIONS = {
    "e-β": beta,
    "e-lift": lift,
    "e-∖": subtract,
    "e-map": map_literal,
    "e-map-∘": map_map,
    "e-map-∖": map_complement,
    "e-Ξ": xi_at_rows,
}
RULES = REDUCTIONS | {"e-η": eta, "e-map-id": map_identity}


def rewritten(type_):
    """The normal form: every reduction, and then the two expansions."""
    return _expanded(_reduced(type_))


def _reduced(type_):
    if isinstance(type_, t.Synonym):
        return _reduced(type_.body)
    if t.parts(type_):
        type_ = with_parts(type_, [_reduced(part) for part in t.parts(type_)])
    for rule in REDUCTIONS.values():
        if reduct := rule(type_):
            return _reduced(reduct)
    return type_


def _expanded(type_):
    if isinstance(type_.kind, ArrowKind) and not isinstance(type_, t.Lambda):
        return rewritten(eta(type_))
    if isinstance(type_, t.Var | t.Apply):
        is_row = isinstance(type_.kind, RowKind)
        return _expanded(map_identity(type_)) if is_row else _neutral(type_)
    if isinstance(type_, t.Map):
        return t.Map(_expanded(type_.operator), _neutral(type_.row))
    parts = [_expanded(part) for part in t.parts(type_)]
    return with_parts(type_, parts) if parts else type_


def _neutral(type_):
    if isinstance(type_, t.Var):
        return type_
    return t.Apply(_neutral(type_.function), _expanded(type_.argument))
