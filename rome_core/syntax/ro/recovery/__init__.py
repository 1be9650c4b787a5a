"""What the search for repairs needs to know of `.ro`."""

from rome_core.syntax.recovery import common, lexical
from rome_core.syntax.recovery.cursor import MISSING, Cursor, Recovery, Repair
from rome_core.syntax.ro.parser import PARSER
from rome_core.syntax.ro.recovery import mistakes, rome_syntax
from rome_core.syntax.ro.recovery.notes import notes_at
from rome_core.syntax.ro.words import ESCAPE, RESERVED, RESERVED_IN_TYPES, is_label

_ESCAPES = r"""The escapes are `\n \t \r \a \b \f \v \\ \" \'`, and `\65`, `\x41` or `\o101`."""


def _lexical(at: Cursor) -> Repair | None:
    if at[0].kind == "BAD_ESCAPE":
        return lexical.unknown_escape(at[0], ESCAPE, _ESCAPES)
    return mistakes.open_backquote(at) or lexical.repair(at)


RECOVERY = Recovery(
    suffix=".ro",
    automaton=PARSER.automaton,
    scan=PARSER.scan,
    reserved=RESERVED.union(RESERVED_IN_TYPES),
    is_label=is_label,
    finishers=(
        *(")", "}", "]", "in", "=", "=>", ".", ":=", ":"),
        *("MISSING", "_", "NAME", "NUMERAL", "OPERATOR", "@!"),
    ),
    fillers=(MISSING, "_", ".", "=", ":=", ",", "in", "=>", "->"),
    binder_ends={".": ("\\", "forall", "exists"), "in": ("let",)},
    lexical=_lexical,
    rules=(
        *rome_syntax.RULES,
        common.comment,
        common.foreign_declaration,
        common.misspelt_keyword,
        common.heading_lacks_its_mark,
        common.reserved_word,
        common.predicates_in_parentheses,
        *mistakes.RULES,
        common.signature_with_body,
        common.row_in_parentheses,
        common.separator,
        common.bare_binding,
    ),
    notes=notes_at,
    is_contextual=True,
)
