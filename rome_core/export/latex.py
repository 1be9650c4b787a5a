"""Listings in the paper's symbols. They need only `amssymb` and `color`, and no shell escape."""

import unicodedata
from collections.abc import Collection, Iterator
from importlib.resources import files

from rome_core.export.blocks import Block, Piece, blocks_of
from rome_core.syntax.rome.tokens import TYPESET
from rome_core.workspace.workspace import File, Workspace

_SYMBOLS = {
    "forall": r"\forall", "exists": r"\exists", "\\": r"\lambda", "/\\": r"\Lambda",
    "Pi": r"\Pi", "Sigma": r"\Sigma", "Mu": r"\mu", "->": r"\rightarrow", "=>": r"\Rightarrow",
    "<": r"\lesssim", "+": r"\odot", "~": r"\sim", ":=": r"\triangleright", "*": r"\star",
    "-": r"\setminus",
}  # fmt: skip
_MACROS = {
    "keyword": "Keyword", "constant": "Constant", "label": "Label", "type": "Type",
    "string": "Literal", "numeral": "Literal", "comment": "Comment", "hole": "Hole",
}  # fmt: skip
# No line is aligned with a token to the right of this column.
_DEEPEST = 200
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0308\u030c\u0327", "`'^~=\"vc", strict=True))
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
_GREEK += "varsigma sigma tau upsilon phi chi psi omega"
_IN_MATH = {
    **{chr(ord("α") + n): f"\\{name}" for n, name in enumerate(_GREEK.split()) if name != "-"},
    **{each: f"\\{unicodedata.name(each).split()[-1].title()}" for each in "ΓΔΘΞΦΨΩ"},
    **{chr(ord("₀") + digit): f"{{}}_{digit}" for digit in range(10)},
    **{symbol: _SYMBOLS[spelling] for symbol, spelling in TYPESET.items()},
}
_NAMED = {"ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "œ": "oe", "…": "dots"}
_CHARACTERS = {
    # The typewriter font has each of these at its ASCII code, in any encoding.
    **{each: f"\\symbol{{{ord(each)}}}" for each in '\\{}$&#^_%~"'},
    # Braces keep ligatures from forming.
    **{each: f"{{{each}}}" for each in "-`<>"},
    **{each: f"${math}$" for each, math in _IN_MATH.items()},
    **{each: f"\\{name}{{}}" for each, name in _NAMED.items()},
    **{"’": "'", "–": "{-}", "—": "{-}{-}"},
}


def export_latex(
    workspace: Workspace, file: File, /, *, only: Collection[str] = (), fragment: bool = False
) -> str:
    """A whole document; or with `fragment`, a file to `\\input` into one."""
    macros = files(__package__).joinpath("macros.tex").read_text("utf-8")
    listings = "".join(map(_listing, blocks_of(workspace, file, only)))
    if fragment:
        return macros + listings
    return (
        f"{macros}\\documentclass{{article}}\n\\usepackage{{amssymb,color}}\n"
        "\\addtolength{\\textwidth}{130pt}\\addtolength{\\hoffset}{-65pt}\n"
        f"\\begin{{document}}\n{listings or '~'}\\end{{document}}\n"
    )


def _listing(block: Block) -> str:
    prose = [f"-- {line}".rstrip() for line in block.prose.split("\n") if block.prose]
    lines = [*(_typeset(Piece(0, line, "COMMENT", "comment")) for line in prose), *_lines(block)]
    return "\\RomeListing{%\n" + "".join(f"\\RomeLine{{{line}}}\n" for line in lines) + "}\n"


def _lines(block: Block) -> Iterator[str]:
    """A symbol is narrower than its spelling, so a line is indented by what it stood under."""
    # What is written before each column in which a token of an enclosing line starts.
    before: dict[int, str] = {}
    for pieces in _split(block.pieces):
        column = len(pieces.pop(0).text) if pieces and not pieces[0].kind else 0
        under = max((each for each in before if each <= column), default=0)
        indent, written = before.get(under, "") + "\\ " * (column - under), ""
        before = {each: text for each, text in before.items() if each < column}
        for previous, piece in zip([None, *pieces], pieces, strict=False):
            if piece.kind and column < _DEEPEST:
                before[column] = indent + written
            column += len(piece.text)
            written += "" if previous and _clings(previous, piece) else _typeset(piece)
        yield (indent and f"\\hphantom{{{indent}}}") + written


def _clings(previous: Piece, piece: Piece) -> bool:
    """Whether it is the blank in `\\ x.`, which the paper writes as `λx.`"""
    return not piece.kind and previous.kind in ("\\", "/\\", "forall", "exists")


def _split(pieces: list[Piece]) -> list[list[Piece]]:
    lines: list[list[Piece]] = [[]] if pieces else []
    for piece in pieces:
        for number, text in enumerate(piece.text.split("\n")):
            lines += [[]] if number else []
            lines[-1] += [piece._replace(text=text)] if text else []
    return lines


def _typeset(piece: Piece) -> str:
    if piece.kind in _SYMBOLS:
        return f"\\RomeSymbol{{{_SYMBOLS[piece.kind]}}}"
    text = "".join(map(_character, unicodedata.normalize("NFC", piece.text)))
    return f"\\Rome{_MACROS[piece.colour]}{{{text}}}" if piece.colour in _MACROS else text


def _character(character: str) -> str:
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    if character.isspace():
        return "\\ "
    if " " < character <= "~":
        return character
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    return f"\\RomeCharacter{{{ord(character):04X}}}"
