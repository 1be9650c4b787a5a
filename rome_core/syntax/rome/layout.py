"""What the layout rule needs to know of `.rome`."""

from rome_core.syntax.layout import BLANK, WORD, Layout
from rome_core.syntax.rome.tokens import scan

_INFIX = frozenset({"|", "++", "^", "/", "->", "=>", "=", ":", ":=", "+", "-", "<", "~", ",", ";"})
# Names and then, loosely, whatever follows a first pattern.
_PARAMETERS = (
    rf"(?:{BLANK}++(?:{WORD}|_))*+(?:{BLANK}*+\((?:(?!let\b)[\w'’#(),]|:=|[▹▷]|{BLANK})*+)?+"
)

LAYOUT = Layout(
    scan,
    code=r"""[^\s\ufeff"“”„{-]++ | -(?!-) | \{(?!-)""",
    name=WORD,
    definition=rf"(?:type|import)(?!\S)|(?!let\s){WORD}{_PARAMETERS}{BLANK}*+=(?!>)",
    infix=_INFIX,
    let_end=";",
)
split, chunks_of, resplit = LAYOUT.split, LAYOUT.chunks_of, LAYOUT.resplit
margin_of = LAYOUT.margin_of
