"""Puts one declaration through inference, whatever state it is in. Nothing here is cached."""

from collections.abc import Callable

from rome_core import hir
from rome_core.base.budget import limited_to
from rome_core.base.problems import Finding
from rome_core.base.records import NamedTuple
from rome_core.infer import declarations as infer
from rome_core.infer.facts import Facts
from rome_core.infer.results import DeclaredType
from rome_core.infer.scope import Scope
from rome_core.kernel.terms import Global, Term
from rome_core.project.faults import problem_for
from rome_core.project.modules import Declaration
from rome_core.types.kinds import STAR, Kind
from rome_core.types.syntax import Synonym, Type, Unknown

_STEPS_OF_THE_KERNEL = 50_000_000


class Outcome(NamedTuple):
    # For a type's definition, its `Synonym`.
    type: Type
    problems: tuple[Finding, ...] = ()
    signature_problems: tuple[Finding, ...] = ()
    term: Term | None = None
    facts: Facts | None = None


def elaborate(
    declaration: Declaration,
    scope: Scope,
    *,
    kind: Declaration | None = None,
    declared: DeclaredType | None = None,
    term: bool = False,
    facts: bool = False,
) -> Outcome:
    """`kind` is the kind signature of a type, and `declared` the signature of a term."""
    outcome = _inferred(declaration, scope, kind, declared, term, facts)
    if problems := declaration.lowered.problems:
        is_whole = all(problem.severity != "error" for problem in problems)
        explicit = outcome.term if is_whole else None
        return outcome._replace(problems=(*problems, *outcome.problems), term=explicit)
    return outcome


def _inferred(
    declaration: Declaration,
    scope: Scope,
    kind: Declaration | None,
    declared: DeclaredType | None,
    term: bool,
    facts: bool,
) -> Outcome:
    node = declaration.node
    try:
        if type(node) is hir.Definition:
            return Outcome(*infer.check_definition(node, declared, scope, term=term, facts=facts))
        if type(node) is hir.Signature:
            type_, problems, found = infer.check_signature(node, scope, facts=facts)
            return Outcome(type_, problems, (), None, found)
        if type(node) is hir.TypeDefinition:
            synonym, problems, found = infer.check_synonym(node, _kind(kind), scope, facts=facts)
            return Outcome(synonym, problems, (), None, found)
    except Exception as fault:
        return Outcome(Unknown(STAR), (problem_for(fault, declaration.name_span),))
    return Outcome(Unknown(STAR))


def erroneous_synonym(declaration: Declaration, kind: Declaration | None, scope: Scope) -> Synonym:
    """For a type with no usable definition. It keeps what is known of its kind."""
    name = hir.Name(0, 0, declaration.name)
    node = declaration.node
    body: hir.Type = hir.TypeMissing(0, 0)
    written = node.body if isinstance(node, hir.TypeDefinition) else None
    if isinstance(written, hir.TypeLambda) and written.is_implicit:
        body = hir.TypeLambda(0, 0, written.binders, body)
    stub = hir.TypeDefinition(0, 0, name, body)
    try:
        return infer.check_synonym(stub, _kind(kind), scope).synonym
    except Exception:
        # The declaration has an error already.
        return Synonym(declaration.name, scope.module, Unknown(STAR))


def _kind(signature: Declaration | None) -> Kind | None:
    if signature is None or signature.is_guessed:
        return None
    return node.kind if isinstance(node := signature.node, hir.KindSignature) else None


def verified(
    declaration: Declaration, outcome: Outcome, declared: Callable[[Global], Type | None]
) -> Outcome:
    """With a problem more, if the kernel rejects what inference accepted."""
    if outcome.term is None:
        return outcome
    from rome_core.kernel.checker import verify

    try:
        with limited_to(_STEPS_OF_THE_KERNEL):
            verify(outcome.term, outcome.type, declared=declared)
    except Exception as fault:
        problem = problem_for(fault, declaration.name_span)
        return outcome._replace(problems=(*outcome.problems, problem))
    return outcome
