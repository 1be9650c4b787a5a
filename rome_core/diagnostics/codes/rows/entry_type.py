"""A field or a case has the wrong type.

A row gives each label one type. The message points to where the label got the other.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.codes.terms import type_mismatch
from rome_core.diagnostics.codes.terms._differences import advice, where_they_differ
from rome_core.diagnostics.words import Wording, subject
from rome_core.infer import errors

FIXES = ("add_cases", "add_fields", "roll")
EXAMPLE = """
type Server = Pi {'host := String, 'port := Nat}

local : Server
local = (#'host := "localhost", #'port := "80")
"""
FIXED = """
type Server = Pi {'host := String, 'port := Nat}

local : Server
local = (#'host := "localhost", #'port := 80)
"""


def message(error: errors.Error, say: Wording) -> Problem:
    match error:
        case errors.WrongEntry():
            entry = f"{_labels.named(error.role, [error.label], say)} of {subject(error.term)}"
            found, wanted = say.type(error.actual), say.wanted(error.expected)
            title = f"The {entry} has type `{found}`, but {wanted} is expected"
            return say(title, advice(error.hint, say, error.term))
        case errors.EntryType():
            return _of_a_use(error, say)
        case errors.TwoEntryTypes():
            return _of_two_uses(error, say)
    return type_mismatch.message(error, say)


def _of_a_use(error: errors.EntryType, say: Wording) -> Problem:
    entry, is_read = _labels.named(error.role, [error.label], say), error.role.startswith("reads")
    use = "is used here as" if is_read else "is given"
    if error.user is not None:
        use = f"{subject(error.user, 'this')} {'needs' if is_read else 'gives it'}"
    title = f"The {entry} has type `{say.type(error.declared)}`, but {use} {say.wanted(error.used)}"
    where = where_they_differ(error.difference, say) if len(title) > _labels.LONGEST_QUOTED else ""
    related = (error.declared_at, "its type is given here"), (error.used_at, "it is used here")
    return say(title, where, advice(error.hint, say), related=related)


def _of_two_uses(error: errors.TwoEntryTypes, say: Wording) -> Problem:
    types = error.here, error.elsewhere
    are_alike = say.sort(error.here) == say.sort(error.elsewhere)
    here, elsewhere = (f"`{say.type(each)}`" if are_alike else say.wanted(each) for each in types)
    entry = _labels.named(error.role, [error.label], say)
    title = f"The {entry} is used here as {here}, but elsewhere as {elsewhere}"
    return say(title, related=[(error.site, f"here it is used as {elsewhere}")])
