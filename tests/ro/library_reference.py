"""Writes docs/ro-library.md from the standard modules of `.ro`, when run as a module."""

from tests.ro.texts import RO
from tests.runtime.library_reference import LIBRARY, PROJECT, listing, opening_comment

PAGE = PROJECT / "docs" / "ro-library.md"
EXAMPLES = {
    "Ro.Base": """
lamp = ('name := "desk", 'lit := False)
lit = (upd ('lit := True) lamp).'lit -- is True
both = maybePi ('a := Just True, 'b := Just tt)
found = isJust both -- is True
""",
    "Ro.Show": """
showLamp : Show (Pi {'lit := Bool})
showLamp = showP ('names := ('lit := "lit"), 'shows := ('lit := showBool))
shown = showLamp ('lit := True) -- is "(lit := True)"
""",
    "Data.Functor": """
type Guess = {'Sure := Id, 'Unsure := Maybe}

mapGuess : Functor (Sigma Guess)
mapGuess = fmapS ('Sure := functorId, 'Unsure := functorMaybe)
flipped = fromMaybe True (is #'Sure (mapGuess not (con #'Sure True))) -- is False
""",
    "Data.Tuple": """
changed = fst (first not (True, "kept")) -- is False
third' = thd (triple tt tt "last") -- is "last"
""",
    "Data.Nat": """
remainder = mod (mult 6 7) 5 -- is 2
digits = showNat (monus 100 1) -- is "99"
""",
    "Ro.Xr": """
type LitF = {'Lit := Const Bool}
type NotF = {'Not := Id}

evalLit : Xh LitF (Const Bool)
evalLit v _ = case #'Lit id v

evalNot : Xh NotF (Const Bool)
evalNot v eval = case #'Not (\\e. not (eval e)) v

term : Mu (Sigma (LitF + NotF))
term = con #'Not (con #'Lit True)
value = histo (brna evalLit evalNot) term -- is False
""",
    "Data.List": """
small = filter (\\n. lte n 2) (1 :: 5 :: 2 :: nil)
total = foldr add 0 (small <> sing 10) -- is 13
""",
}
MODULES = tuple(EXAMPLES)
INTRODUCTION = """\
# The standard modules of `.ro`

These have the names, imports and signatures of the core of Rosi's library, and a copy of your own
wins over them. They are ordinary [`.ro`](ro.md), in [`rome_core/std`](../rome_core/std). Type
arguments go in the order of the written binders, then the rest by code point, then fresh rows.

This page is generated from the doc comments, by `python -m tests.ro.library_reference`.

<!-- rome-all: alone -->
"""


def path_of(module):
    return LIBRARY / f"{module.replace('.', '/')}.ro"


def section(module):
    text = path_of(module).read_text("utf-8")
    example = f"```ro\nimport {module}\n{EXAMPLES[module]}```"
    return f"## {module}\n\n{opening_comment(text)[0]}\n\n{example}\n\n{listing(text, RO)}"


def page():
    return "\n".join([INTRODUCTION, *map(section, MODULES)])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
