"""Two tokens whose kind depends on more than an LALR(1) parser can see."""

from itertools import accumulate, repeat

from rome_core.syntax.tokens import BRACKETS, Token

_CLOSERS = frozenset(BRACKETS.values())
_NESTING = dict.fromkeys(BRACKETS, 1) | dict.fromkeys(_CLOSERS, -1)
_RELATIONS = frozenset({"<", "~", "Fold"})
_BINDING = frozenset({"forall", "\\", "/\\"})
# A list of predicates holds none of these outside brackets.
_STOPS = _BINDING | {":", ":=", ".", "SELECT", "->", "=", ";", "let"}


def mark_hiding(tokens: list[Token]) -> None:
    """`hiding` is a keyword after the name of a module, and a name anywhere else."""
    previous = ""
    for index, token in enumerate(tokens):
        if token.text == "hiding" and previous not in ("import", ",", ".", "("):
            tokens[index] = token._replace(kind="HIDING")
        if token.kind != "COMMENT":
            previous = token.kind


class _Stretch:
    """What stands since the last stop, at one depth of brackets."""

    def __init__(self, stop: str) -> None:
        self.stop, self.has_relation = stop, False
        self.commas: list[int] = []


def mark_conjunctions(tokens: list[Token]) -> None:
    """Gives the kind AND to each comma after a predicate that is only a name and its arguments.

    Up to its comma, `\\ f : Named l, Fold z => t. e` reads as `\\ f : Maybe a, x : t. e` does.
    """
    kinds = [token.kind for token in tokens]
    depths = accumulate(map(_NESTING.get, kinds, repeat(0)))
    if "=>" not in kinds and (0, ",") not in zip(depths, kinds, strict=True):
        return
    stretches, found = [_Stretch("")], []
    for index, kind in enumerate(kinds):
        stretch = stretches[-1]
        if kind in BRACKETS:
            stretches.append(_Stretch(kind))
        elif kind in _CLOSERS and len(stretches) > 1:
            stretches.pop()
        elif kind in _RELATIONS:
            stretch.has_relation = True
        elif kind == ",":
            if not stretch.has_relation and stretch.stop not in _BINDING:
                stretch.commas.append(index)
            stretch.has_relation = False
        elif kind in _STOPS or kind == "=>":
            found += stretch.commas if kind == "=>" else []
            stretches[-1] = _Stretch(kind)
    # The predicates of a synonym end with its declaration.
    if tokens[0].kind == "type" and stretches[0].stop == "=":
        found += stretches[0].commas
    for index in found:
        tokens[index] = tokens[index]._replace(kind="AND")
