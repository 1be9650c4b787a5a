"""What the search for repairs needs to know of `.rome`."""

from rome_core.syntax.recovery import lexical
from rome_core.syntax.recovery.cursor import MISSING, Cursor, Recovery, Repair
from rome_core.syntax.rome.parser import PARSER
from rome_core.syntax.rome.recovery import binders, other_languages, ro_syntax, symbols
from rome_core.syntax.rome.recovery.notes import notes_at
from rome_core.syntax.rome.tokens import RESERVED, is_label

_ESCAPES = 'The escapes are `\\n`, `\\t`, `\\r`, `\\\\` and `\\"`.'


def _lexical(at: Cursor) -> Repair | None:
    if at[0].kind == "BAD_ESCAPE":
        return lexical.unknown_escape(at[0], r'[ntr\\"]', _ESCAPES)
    return lexical.repair(at)


RECOVERY = Recovery(
    suffix=".rome",
    automaton=PARSER.automaton,
    scan=PARSER.scan,
    reserved=RESERVED,
    is_label=is_label,
    finishers=(")", "}", "]", ";", "=", ".", ":=", "=>", "MISSING", "_", "NAME", "LABEL", "("),
    fillers=(MISSING, "_", ".", "=", ":=", ",", ";", "=>", "->"),
    binder_ends={".": ("\\", "/\\", "forall"), ";": ("let",)},
    lexical=_lexical,
    rules=(*ro_syntax.RULES, *other_languages.RULES, *symbols.RULES, *binders.RULES),
    notes=notes_at,
)
