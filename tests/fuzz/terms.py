"""Definitions grown at random, a form at a time, which leave nearly everything to inference.

A gap is written `any`, which has every type. So a term can check at each stage of its growth.
"""

import re
from random import Random
from typing import NamedTuple

from tests.fuzz.mutation import Mutant

# `E` is a term, `B` a term under a new binder `v`, `L` a label, `T` a type and `R` a row.
# `S` is a type under a new binder `a`.
FORMS = {
    "E": (
        "\\v. B", "\\v. B", "\\v. B", "\\v : T. B", "let v = E; B", "let v = E; B", "E E", "E E",
        "E E", "E E E", "E : T", "E [T]", "E [R]", "E ++ E", "E | E", "L := E", "E / L", "prj E",
        "inj E", "in E", "out E", "fix (\\v. B)", "syn (\\v. B)", "syn #(\\a. S) (\\v. B)",
        "ana (\\v. B)", "ana #(\\a. S) (\\v. B)", "fold (\\v. B)", "sel E L", "con L E", "case L E",
        "match E E", "if True E E", "pair E E", "o E E", "fmapS E", "cata E", "histo E",
    ),
    "T": (
        "T -> T", "Pi R", "Pi R", "Sigma R", "Sigma R", "Maybe T", "forall a. S", "Mu (\\a. S)",
        "Const T T",
    ),
    "R": ("{'a := T}", "{'b := T}", "{'a := T, 'b := T}", "R - R", "Maybe R", "(\\a. S) R"),
}  # fmt: skip
LEAVES = {
    "E": ("id", "const", "tt", "1", "prj", "inj", "in", "out", "(++)", "(|)", "sel", "nil", "ext"),
    "L": ("#'a", "#'b"),
    "T": ("Nat", "String", "t"),
    "R": ("{}", "{'a := Nat}", "x", "y", "z"),
}
PREDICATES = ("R < R", "R < z", "x < R", "R + R ~ z", "x + y ~ R", "x + y ~ z", "Fold R")
# Where no signature binds these names, they are synonyms.
CONTEXT = """\
type t = Bool
type x = {'a := Nat}
type y = {'b := t}
type z = x + y
any : forall t. t
any = fix id
"""
_LETTER = re.compile(r"(?<![\w'])([EBLTRSva])\b")


class Gap(NamedTuple):
    variables: tuple[str, ...]


class Terms:
    """A lineage, in which each text is its parent with a gap or two filled."""

    def __init__(self, seed):
        self._random = random = Random(seed)
        self._signature = ""
        if random.random() < 0.4:
            assumed = ", ".join(random.choices(PREDICATES, k=random.randint(1, 3)))
            type_ = self._type(f"{assumed} => Pi R -> Sigma R -> T", 1)
            self._signature = f"main : forall x y z : R[*], t. {type_}\n"
        self._parent = self._child = ["main p q = ", Gap(("p", "q"))]

    def mutant(self):
        pieces = list(self._parent)
        for _ in range(self._random.randint(1, 2)):
            if gaps := [index for index, each in enumerate(pieces) if isinstance(each, Gap)]:
                index = self._random.choice(gaps)
                pieces[index : index + 1] = self._filling(pieces[index], may_close=len(gaps) > 1)
        self._child = pieces
        definition = "".join("any" if isinstance(each, Gap) else each for each in pieces)
        return Mutant(f"{CONTEXT}{self._signature}{definition}\n", len(CONTEXT))

    def breed_from(self, _):
        self._parent = self._child

    def _filling(self, gap, may_close):
        random = self._random
        if may_close and random.random() < 0.5:
            return [random.choice(gap.variables if random.random() < 0.8 else LEAVES["E"])]
        binder, pieces = f"v{len(gap.variables)}", []
        for word in _LETTER.split(f"({random.choice(FORMS['E'])})"):
            if word in ("E", "B"):
                pieces.append(gap if word == "E" else Gap((*gap.variables, binder)))
            elif word == "L":
                pieces.append(random.choice(LEAVES["L"] * 3 + gap.variables[-1:]))
            else:
                pieces.append(binder if word == "v" else self._type(word, 2))
        return pieces

    def _type(self, form, depth, variables=()):
        """The form with each of its types and rows chosen, no deeper than `depth`."""

        def chosen(letter):
            if letter[0] == "a":
                return f"a{depth}"
            sort = "T" if letter[0] == "S" else letter[0]
            inner = (*variables, f"a{depth}") if letter[0] == "S" else variables
            if depth and self._random.random() < 0.5:
                return f"({self._type(self._random.choice(FORMS[sort]), depth - 1, inner)})"
            return self._random.choice(LEAVES[sort] + inner * 3 * (sort == "T"))

        return _LETTER.sub(chosen, form)
