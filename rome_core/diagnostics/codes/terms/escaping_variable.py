"""A type variable would be used outside the `forall` that binds it.

A term that must work for every type cannot pass that type to something whose type was chosen
outside it. Usually a lambda's binder has to be polymorphic, and only an annotation or a signature
makes it so. Likewise, the hidden type of a package may not leave the term that opens it.
"""

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.diagnostics.words import (
    Wording,
)
from rome_core.infer import errors

EXAMPLE = r"""
atBoth : (forall a. a -> a) -> Pair Nat Bool
atBoth f = pair (f 1) (f True)

again f = atBoth (\ x. f x)
"""
FIXED = r"""
atBoth : (forall a. a -> a) -> Pair Nat Bool
atBoth f = pair (f 1) (f True)

again = \ f : (forall a. a -> a). atBoth (\ x. f x)
"""


def message(error: errors.EscapingVariable, say: Wording) -> Problem:
    name, term = say.type(error.variable), error.term
    if error.package:
        note = f"Each `{error.package}` may hide another type, so `{name}` means nothing outside."
        return say(
            f"The type `{name}`, which `{error.package}` hides, would escape its scope", note
        )
    notes = [
        f"This must work for every `{name}`, so it cannot share a type that mentions `{name}` with"
        " anything bound outside it."
    ]
    if isinstance(term, hir.Variable) and error.is_monomorphic:
        notes.append(
            f"If `{term.text}` is to be polymorphic, give it an annotation or a signature."
        )
    return say(f"The type variable `{name}` would escape its scope", *notes)
