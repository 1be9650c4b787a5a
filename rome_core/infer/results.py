"""What checking a declaration gives: always a result, and the problems beside it."""

from rome_core.base.records import NamedTuple
from rome_core.hir import Signature
from rome_core.infer.errors import Error
from rome_core.infer.facts import Derivation, Facts
from rome_core.kernel.terms import Term
from rome_core.types.syntax import Synonym, Type


class CheckedSynonym(NamedTuple):
    synonym: Synonym
    problems: tuple[Error, ...]
    facts: Facts | None


class CheckedType(NamedTuple):
    """A closed type, with `Unknown` where it has errors."""

    type: Type
    problems: tuple[Error, ...]
    facts: Facts | None


class DeclaredType(NamedTuple):
    """A definition's signature, and the type that `check_signature` gave it."""

    signature: Signature
    type: Type


class CheckedDefinition(NamedTuple):
    # The signature's type, else the inferred one, else `Unknown`.
    type: Type
    problems: tuple[Error, ...]
    # Warnings whose spans are in the signature: assumptions that nothing needs.
    signature_problems: tuple[Error, ...]
    # Only when asked for, and only if neither it nor what it uses has an error.
    term: Term | None
    facts: Facts | None


class Entailed(NamedTuple):
    """The derivation, or else the problems that say why there is none."""

    derivation: Derivation | None
    problems: tuple[Error, ...]
