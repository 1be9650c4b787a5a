"""A term that is no function is given an argument.

Terms side by side are an application, and the function comes first: Rome has no infix names.
"""

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, label_of, name_of, subject
from rome_core.infer import errors

FIXES = ("roll",)
EXAMPLE = """
five = 2 add 3
"""
FIXED = """
five = add 2 3
"""


def message(error: errors.NotAFunction, say: Wording) -> Problem:
    if label := label_of(error.head):
        note = say.idiom(
            rome=f"`con #'{label} x` builds a variant, `case #'{label} f` handles one, and"
            f" `sel r #'{label}` selects a field.",
            ro=f"`'{label}: x` builds a variant, `'{label}: x -> ...` handles one, and"
            f" `r.'{label}` selects a field.",
        )
        title = f"The label `{say.label(label)}` is given an argument, but it is no function"
        return say(title, note)
    sort = say.sort(error.type)
    what = f"is {sort}" if sort else f"has type `{say.type(error.type)}`"
    title = f"{subject(error.head, 'This')} is given an argument, but {what}, so it is no function"
    record, label = name_of(error.head) or "(...)", label_of(error.argument)
    if isinstance(selector := error.argument, hir.Lambda) and isinstance(selector.body, hir.Call):
        is_selector = not selector.parameters[0].name.text
        label = label_of(selector.body.arguments[-1]) if is_selector else ""
    note = say.idiom(
        rome=f"A field is selected with `sel`: `sel {record} #'{label}`.",
        ro=f"A field is selected with a dot, and no space: `{record}.'{label}`.",
    )
    return say(title, label and note)
