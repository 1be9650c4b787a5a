"""One layer of a recursive type is given where the whole type is expected.

`Mu f` is not equal to its unrolling, `f (Mu f)`. `in` rolls a layer up. For a type of the form
`Mu (Sigma z)`, `rcon` is `con` and `in` in one.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, is_vague, name_of, subject
from rome_core.infer import errors

FIXES = ("roll",)
EXAMPLE = """
one : Nat
one = con #'Succ zero
"""
FIXED = """
one : Nat
one = in (con #'Succ zero)
"""


_LONGEST_IN_TITLE = 40
NOT_EQUAL = "a `Mu` is not equal to the variant or the record inside it."


def message(error: errors.WrongLayer, say: Wording) -> Problem:
    title = f"{part(error)} is only one layer of {recursive(error, say)}, and needs `in`"
    return say(title, f"Apply `in`: {NOT_EQUAL}", "`rcon` is `con` and `in` in one." * error.is_con)


def part(error: errors.WrongLayer) -> str:
    if error.where == "term":
        return subject(error.term, "This")
    name, noun = name_of(error.term), "argument" if error.where == "parameter" else "result"
    return f"The {noun} of `{name}`" if name else f"This function's {noun}"


def recursive(error: errors.WrongLayer, say: Wording) -> str:
    text = say.type(error.recursive)
    is_telling = len(text) <= _LONGEST_IN_TITLE and not is_vague(error.recursive)
    return f"the recursive type `{text}`" if is_telling else "a recursive type"
