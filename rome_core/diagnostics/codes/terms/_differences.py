"""What the messages about two types share: where they differ, and what might help."""

from itertools import groupby

from rome_core import hir
from rome_core.diagnostics.codes.rows._labels import NARROWING, WIDENING, quoted
from rome_core.diagnostics.words import Wording, name_of, plural
from rome_core.infer.errors import Difference, Hint

_MOST_STEPS = 3
_FORMED = {"Pi": "a record (`Pi`)", "Sigma": "a variant (`Sigma`)"}


def where_they_differ(difference: Difference, say: Wording) -> str | None:
    """Nothing, if it is at the top."""
    if not difference.path:
        return None
    if difference.is_of_labels:
        only = (difference.only_expected, "expected type"), (difference.only_actual, "one found")
        sides = [f"{quoted(labels, say)} only in the {side}" for labels, side in only if labels]
        return f"Their labels differ: {'; '.join(sides)}."
    steps = [step for step, _ in groupby(filter(None, (_step(*each) for each in difference.path)))]
    where = f" in {', in '.join(steps)}" if 0 < len(steps) <= _MOST_STEPS else ""
    wanted, found = say.type(difference.expected), say.type(difference.actual)
    return f"They differ{where}: expected `{wanted}`, found `{found}`."


def _step(sort: str, name: str) -> str:
    if sort == "entry":
        return f"`'{name}`" if name else "the entry"
    if sort == "argument":
        return f"an argument of `{name}`"
    return f"the {sort}" if sort in ("parameter", "result") else ""


def advice(hint: Hint | None, say: Wording, term: hir.Term | None = None) -> str | None:
    numerals = say.idiom(
        rome="A numeral is `succ` applied to `zero`, whichever two are in scope.",
        ro="A numeral is `succ` applied to `zero`, both of `Data.Nat`.",
    )
    match hint:
        case Hint("numeral"):
            return numerals
        case Hint("namesakes", (name, *modules)):
            found, wanted = (each.replace("\\", "/").rpartition("/")[2] for each in modules)
            note = f"Two types are named `{name}`: the expected one is from {wanted}, not {found}."
            return f"{note} {numerals}" if isinstance(term, hir.Numeral) else note
        case Hint("arguments", number=number):
            return f"It needs {number} more {plural('argument', number)}."
        case Hint("convert", (name,)):
            return f"`{name}` converts it: write `{name} {(term and name_of(term)) or '(...)'}`."
        case Hint("tuple", ()):
            return "This is one tuple. Arguments stand side by side, without commas."
        case Hint("tuple"):
            return "This is a tuple. The branches of a handler are joined with `|`."
        case Hint("bare label", (label,)):
            written = say.idiom(rome=f"con #'{label} tt", ro=f"'{label}: ()")
            return f"A label alone is no variant. Give it its value, as in `{written}`."
        case Hint("unopened"):
            return "A package is opened only where a name is bound to it: `let p = ... in ...`."
        case Hint("hidden", names, types):
            hidden = [
                f"`{say.type(var)}` is hidden by `{name}`"
                for name, var in zip(names, types, strict=True)
            ]
            return f"{', and '.join(hidden)}. A hidden type is equal only to itself."
        case Hint("equation"):
            return "An assumed equation only proves that same equation. It converts no term."
        case Hint("fresh rows"):
            return say.idiom(
                rome="Two different sums stand for two rows, which may be different.",
                ro="Each `Pi>`, `Sigma>` or sum stands for a row of its own."
                " For one row in two places, name it: `r < z => Pi z -> Pi z`.",
            )
        case Hint("handler"):
            return "A handler is a function. Give it its variant: `match value (...)`."
        case Hint("ignored argument"):
            return "To ignore the argument, write `\\ _. ...` or `const ...`."
        case Hint("parameter"):
            return "Either a parameter is missing before this, or the type has an arrow too many."
        case Hint("former", (found, wanted)):
            return f"Where {_FORMED[wanted]} is expected, there is {_FORMED[found]}."
        case Hint("select", (label,)):
            written = say.idiom(rome=f"sel ... #'{label}", ro=f"(...).'{label}")
            return f"Its field `'{label}` would fit: `{written}`."
        case Hint("handle", (label,)):
            means = say.idiom(rome="`case` and `|`", ro=f"arms such as `'{label}: x -> ...`")
            return f"Only its case `'{label}` holds one. Handle each case, with {means}."
        case Hint("construct", (label,)):
            written = say.idiom(rome=f"con #'{label} ...", ro=f"'{label}: ...")
            return f"It would fit in the case `'{label}`: `{written}`."
        case Hint("monomorphic", (name,)):
            return (
                f"`{name}` has one type in all its uses, unless an annotation gives it a `forall`."
            )
        case Hint("narrow" | "widen" as sort):
            return NARROWING if sort == "narrow" else WIDENING
        case Hint("two variables", types=(one, other)):
            both = f"`{say.type(one)}` and `{say.type(other)}`"
            return f"{both} are different variables, so they may be different types."
        case Hint("rigid", types=(variable,)):
            name = say.type(variable)
            return f"`{name}` is bound by a `forall`, so this must work whatever `{name}` is."
        case Hint("polymorphic"):
            argument = say.idiom(rome="[t]", ro="@t")
            return (
                "Only one of them is polymorphic there."
                f" A type argument, `{argument}`, can say which to use."
            )
    return None
