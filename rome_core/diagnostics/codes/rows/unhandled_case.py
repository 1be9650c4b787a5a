"""A handler lacks a case that the variant has.

Join one more `case` to it with `|`, or end it with a function that takes all the other cases, such
as `const 0`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

FIXES = ("add_cases",)
EXAMPLE = """
type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Square := Nat}

size : Shape -> Nat
size = case #'Dot (const 0) | case #'Line id
"""
FIXED = """
type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Square := Nat}

size : Shape -> Nat
size = case #'Dot (const 0) | case #'Line id | case #'Square (mul 4)
"""


def message(
    error: errors.MissingLabels | errors.OpenRow | errors.NotOneEntry, say: Wording
) -> Problem:
    if isinstance(error, errors.OpenRow):
        return _labels.open_row(error, say)
    if isinstance(error, errors.NotOneEntry):
        return _labels.not_one_entry(error, say)
    first, *others = error.labels
    title = f"The {_labels.all_of(error, say)} {'are' if others else 'is'} not handled"
    note = say.idiom(
        rome=f"Add `| case #'{first} (\\ x. ...)`, or `| const ...` for all the rest.",
        ro=f"Add `| '{first}: x -> ...`, or `| otherwise -> ...` for all the rest.",
    )
    return _labels.missing(error, say, title, "" if error.is_received else note)
