"""What the reserved words and the operators mean, for hovers and completions."""

CONSTANTS = {
    "prj": "Keeps some of the fields of a record.",
    "inj": "Takes a variant for one that has more cases.",
    "++": "Joins two records whose labels differ.",
    "|": "Joins two handlers of variants whose labels differ.",
    "^": "Joins two strings.",
    "syn": "`syn #f body` builds a record from a function that works at each of its labels. "
    "The body may assume that its label is in the row.",
    "ana": "`ana #f body` takes a variant apart with a function that works at each of its labels. "
    "The body may assume that its label is in the row.",
    "fold": "`fold f c e r` applies `f` to each field of `r`, and combines the results with `c`, "
    "in label order. It is `e` for the empty record.",
    "fold*": "`fold #f g c e r` applies `g` to each field of `r`, which has a type of the form "
    "`f u`, and combines the results with `c`, in label order. It is `e` for the empty record.",
    "~": "Whether two strings are the same.",
    ".": "Composes two functions: `f . g` is `\\x. f (g x)`.",
    "in": "Rolls one layer into a recursive type.",
    "out": "Unrolls one layer of a recursive type.",
    "fix": "Recursion: `fix (\\self. body)` is `body`, with `self` standing for the whole.",
}

TYPES = {
    "Pi": "`Pi z` is the type of records with a field for each entry of the row `z`.",
    "Sigma": "`Sigma z` is the type of variants with a case for each entry of the row `z`.",
    "Mu": "`Mu f` is the recursive type whose layers are `f`. `in` rolls one and `out` unrolls it.",
    "exists": "`exists a. T` hides the type `a`. A term is packed where one is expected, and "
    "opened where it is given a name.",
    "String": "Text, written in double quotes and joined with `^`.",
}

EQUIRECURSIVE = "`Mu f` is the recursive type whose layers are `f`. It equals `f (Mu f)`."

RELATIONS = {
    "<": "Containment: each entry of the first row is an entry of the second.",
    "+": "Combination: the first two rows share no label, and together they are the third.",
    "~": "An equation: the two types are the same.",
    "Named": "`Named l` holds if the text of the label `l` is known, for `labelText`. It holds of "
    "a constant label, and of a row whose labels are all named.",
    "Fold": "`fold` can go through the row. This holds of every literal row.",
}

FIXITIES = {
    "infixl": "Gives an operator its level, and groups it to the left.",
    "infixr": "Gives an operator its level, and groups it to the right.",
    "infix": "Gives an operator its level. Two of that level need parentheses.",
    "prefix": "Gives an operator its level, and one operand after it.",
    "postfix": "Gives an operator its level, and one operand before it.",
}

KINDS = {
    "*": "The kind of types that have values.",
    "L": "The kind of labels.",
    "R": "`R[k]` is the kind of rows whose entries have kind `k`.",
    "->": "`k1 -> k2` is the kind of type operators.",
}


def as_term(constant: str) -> str:
    return constant.removesuffix("*") if constant[0].isalpha() else f"({constant})"
