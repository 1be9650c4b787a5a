"""Evaluation of types: the paper's equivalence rules, read from left to right.

`evaluate` and `apply` never look at a metavariable's solution, and what `force` and `head_normal`
remember is keyed by the solutions that they saw. So inference may take a solution back.
"""

from rome_core.base.budget import spend, spend_on_items
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.kinds import Kind, RowKind, entry_kind, resolve, result_kind
from rome_core.types.values import Environment, Value, neutral

_EMPTY: Environment = {}
_Memo = dict[t.Type, Value]


def evaluate(type_: t.Type, environment: Environment = _EMPTY) -> Value:
    """A variable that the environment lacks stands for itself."""
    if type(type_) is t.Var:
        return environment.get(type_) or neutral(type_)
    return type_.value or _evaluate(type_, environment, {})


def _evaluate(type_: t.Type, env: Environment, memo: _Memo) -> Value:
    """Evaluates each node once, so that values share what their types share."""
    if type(type_) is t.Var:
        return env.get(type_) or neutral(type_)
    value = type_.value or memo.get(type_)
    if value is not None:
        return value
    if not type_.free:
        env = _EMPTY
    if type(type_) is t.Arrow:
        value = v.Arrow(_evaluate(type_.parameter, env, memo), _evaluate(type_.result, env, memo))
    elif type(type_) is t.Apply:
        value = apply(_evaluate(type_.function, env, memo), _evaluate(type_.argument, env, memo))
    elif type(type_) is t.Xi:
        value = v.Xi(type_.former, _evaluate(type_.row, env, memo))
    elif type(type_) is t.Row:
        value = _evaluate_row(type_, env, memo)
    elif type(type_) is t.Forall:
        value = v.Forall(type_, env)
    elif type(type_) is t.Singleton:
        value = v.Singleton(_evaluate(type_.operand, env, memo))
    elif type(type_) is t.Qualified:
        relation, rows = type_.predicate
        predicate = v.Predicate(relation, tuple([_evaluate(row, env, memo) for row in rows]))
        value = v.Qualified(predicate, _evaluate(type_.body, env, memo))
    elif type(type_) is t.Synonym:
        value = v.Folded(type_, (), type_.kind)
    elif type(type_) is t.Label:
        value = v.Label(type_.name, type_.origin)
    elif type(type_) is t.Lambda:
        value = v.Lambda(type_, env)
    elif type(type_) is t.Mu:
        value = v.Mu(_evaluate(type_.functor, env, memo), type_.is_equirecursive, (), type_.kind)
    elif type(type_) is t.Map:
        value = v.Map(_evaluate(type_.operator, env, memo), _evaluate(type_.row, env, memo))
    elif type(type_) is t.Complement:
        value = v.Complement(_evaluate(type_.whole, env, memo), _evaluate(type_.removed, env, memo))
    elif isinstance(type_, t.Meta | t.Hidden):
        value = neutral(type_)
    elif type(type_) is t.Exists:
        value = v.Exists(type_, env)
    elif type(type_) is t.Sum:
        value = v.Sum(_evaluate(type_.left, env, memo), _evaluate(type_.right, env, memo))
    elif type(type_) is t.Conjunction:
        value = v.Conjunction(tuple(evaluate_predicate(each, env) for each in type_.predicates))
    else:
        value = v.STRING if type(type_) is t.String else v.Unknown(type_.kind)
    if type_.free:
        memo[type_] = value
    else:
        type_.value, value.source = value, value.source or type_
    return value


def _evaluate_row(row: t.Row, env: Environment, memo: _Memo) -> Value:
    entries, origins = {}, {}
    for written, entry in row.entries:
        label = written if isinstance(written, t.Label) else _evaluate(written, env, memo)
        if isinstance(label, Value) and not isinstance(label, v.Label):
            return v.Labelled(label, _evaluate(entry, env, memo), row.kind)
        entries[label.name] = _evaluate(entry, env, memo)
        if label.origin is not None:
            origins[label.name] = label.origin
    return v.Literal(entries, origins, row.kind)


def evaluate_predicate(predicate: t.Predicate, environment: Environment = _EMPTY) -> v.Predicate:
    rows = tuple([evaluate(row, environment) for row in predicate.rows])
    return v.Predicate(predicate.relation, rows)


def instantiate(closure: v.Closure, argument: Value) -> Value:
    """The body of a `∀`, an `∃` or a `λ`, with `argument` for its variable."""
    spend()
    binder = closure.binder
    return evaluate(binder.body, {**closure.environment, binder.var: argument})


def apply(function: Value, argument: Value) -> Value:
    if type(function) is v.Folded:
        arguments = (*function.arguments, argument)
        return v.Folded(function.synonym, arguments, result_kind(function.kind))
    if type(function) is v.Lambda:
        return instantiate(function, argument)  # e-β
    if type(function) is v.Neutral:
        return v.Neutral(function.head, (*function.arguments, argument), result_kind(function.kind))
    if type(function) is v.Xi:
        lifted = v.Map(v.Applying(argument, function.kind), function.row)
        return v.Xi(function.former, lifted)  # e-lift
    if type(function) is v.Applying:
        return apply(argument, function.argument)
    if type(function) is v.Composed:
        return apply(function.outer, apply(function.inner, argument))
    if type(function) is v.Forming:
        return v.Xi(function.former, argument)
    if type(function) is v.Mu and function.is_equirecursive:
        arguments = (*function.arguments, argument)
        return v.Mu(function.functor, True, arguments, result_kind(function.kind))
    return v.Unknown(result_kind(function.kind))


def apply_all(function: Value, arguments: tuple[Value, ...]) -> Value:
    for argument in arguments:
        function = apply(function, argument)
    return function


def fresh(name: str, kind: Kind) -> tuple[t.Var, Value]:
    """A new variable with which to look under a binder, and its value."""
    var = t.Var(name, kind)
    return var, neutral(var)


def force(value: Value) -> Value:
    """Replaces a solved metavariable at the head. Synonyms stay folded."""
    links = 0
    while type(value) is v.Neutral and (solution := value.head.solution) is not None:
        links += 1
        if not value.arguments:
            value = solution
            continue
        if value.reduced is None or value.reduced[0] is not solution:
            value.reduced = solution, apply_all(solution, value.arguments)
        value = value.reduced[1]
    if links > 1:
        spend_on_items(links)
    return value


def unfold(folded: v.Folded) -> Value:
    if folded.unfolded is None:
        folded.unfolded = apply_all(evaluate(folded.synonym.unfolding), folded.arguments)
    return folded.unfolded


def head_normal(value: Value) -> Value:
    """The value with its outermost constructor exposed.

    A row comes out as a `Literal`, a `Labelled` with a neutral label, a `Neutral`, a `Map` over a
    `Neutral`, an inert `Complement` of two such rows, or `Unknown`.
    """
    while value.may_reduce:
        if type(value) is v.Neutral:
            if (solution := value.head.solution) is None:
                return value
            value = force(value) if value.arguments or type(solution) is v.Neutral else solution
        elif type(value) is v.Folded:
            value = value.unfolded or unfold(value)
        elif type(value) is v.Map:
            return _reduce_map(value)
        elif type(value) is v.Labelled:
            return _reduce_labelled(value)
        elif type(value) is v.Complement:
            return _reduce_complement(value)
        elif type(value) is v.Xi and type(kind := resolve(value.kind)) is RowKind:
            value = v.Map(v.Forming(value.former, kind.entry), value.row)  # e-Ξ
        else:
            break
    return value


def _reduce_map(mapped: v.Map) -> Value:
    row = head_normal(mapped.row)
    if type(row) is v.Neutral and row is mapped.row:
        return mapped
    if mapped.reduced is None or mapped.reduced[0] is not row:
        mapped.reduced = row, _push_map(mapped.operator, row, mapped.kind)
    return head_normal(mapped.reduced[1])


def _push_map(operator: Value, row: Value, kind: Kind) -> Value:
    if type(row) is v.Literal:  # e-map
        spend(len(row.entries))
        entries = {label: apply(operator, entry) for label, entry in row.entries.items()}
        return v.Literal(entries, row.origins, kind)
    if type(row) is v.Labelled:  # e-map
        return v.Labelled(row.label, apply(operator, row.entry), kind)
    if type(row) is v.Map:  # e-map-∘
        return v.Map(v.Composed(operator, row.operator), row.row)
    if type(row) is v.Complement:  # e-map-∖
        return v.Complement(v.Map(operator, row.whole), v.Map(operator, row.removed))
    return v.Map(operator, row) if type(row) is v.Neutral else v.Unknown(kind)


def _reduce_labelled(row: v.Labelled) -> Value:
    label = head_normal(row.label)
    if type(label) is v.Label:
        if row.reduced is None or row.reduced[0] is not label:
            origins = {} if label.origin is None else {label.name: label.origin}
            row.reduced = label, v.Literal({label.name: row.entry}, origins, row.kind)
        return row.reduced[1]
    return v.Unknown(row.kind) if type(label) is v.Unknown else row


def _reduce_complement(row: v.Complement) -> Value:
    spend()
    whole, removed = head_normal(row.whole), head_normal(row.removed)
    if type(whole) is v.Unknown or type(removed) is v.Unknown:
        return v.Unknown(row.kind)
    if type(whole) is not v.Literal or type(removed) is not v.Literal:
        return row
    if row.reduced is None or row.reduced[0] is not whole or row.reduced[1] is not removed:
        row.reduced = whole, removed, subtract(whole, removed)  # e-∖
    return row.reduced[2]


def subtract(whole: v.Literal, removed: v.Literal) -> v.Literal:
    """By label alone, as the authors' mechanisation does."""
    spend_on_items(len(whole.entries))
    kept = {label: entry for label, entry in whole.entries.items() if label not in removed.entries}
    return v.Literal(kept, whole.origins, whole.kind)


def split_map(row: Value) -> tuple[Value | None, Value]:
    """A head normal row as `φ* ρ`; the operator is None where it is the identity (e-map-id)."""
    return (row.operator, row.row) if type(row) is v.Map else (None, row)


def entry_variable(row: Value) -> tuple[t.Var, Value]:
    """A new variable that stands for any one entry of the row."""
    return fresh("t", entry_kind(row.kind))
