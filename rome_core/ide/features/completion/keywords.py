"""Keywords and snippets, by the sort of phrase that they start."""

from rome_core.ide import reserved
from rome_core.ide.features.completion.items import Completion


def _keyword(word: str, doc: str, snippet: str = "") -> Completion:
    return Completion(word, "keyword", doc=doc, snippet=snippet)


def _snippet(label: str, detail: str, snippet: str) -> Completion:
    return Completion(label, "snippet", detail, snippet=snippet)


DECLARATIONS = (
    _keyword("type", "Names a type, or gives a name's kind."),
    _keyword("import", "Brings the names of other modules into scope."),
    _snippet("definition", "name : type, then name = term", "${1:name} : ${2:Nat}\n$1 = ${0:?}"),
)

KINDS = (
    _keyword("*", reserved.KINDS["*"]),
    _keyword("L", reserved.KINDS["L"]),
    _keyword("R[*]", reserved.KINDS["R"], "R[${1:*}]"),
)

TYPE_ATOMS = tuple(_keyword(word, doc) for word, doc in reserved.TYPES.items())

# These cannot be an argument or an operand.
WHOLE_TYPES = (
    _keyword("forall", "Binds the variables of a polymorphic type.", "forall ${1:t}. $0"),
    _keyword("Fold", reserved.RELATIONS["Fold"]),
    _snippet("record", "Pi {'field := type}", "Pi {'${1:field} := ${2:Nat}$0}"),
    _snippet("variant", "Sigma {'Case := type}", "Sigma {'${1:Case} := ${2:Unit}$0}"),
)

WHOLE_TERMS = (
    _keyword("let", "Names a value for the term after it.", "let ${1:x} = ${2:?}; ${0:?}"),
    _snippet("lambda", "\\x. term", "\\\\${1:x}. ${0:?}"),
    _snippet("fix (\\self x. ...)", "a recursive function", "fix (\\\\${1:self} ${2:x}. ${0:?})"),
    _snippet(
        "match ... (case ... | case ...)",
        "a case analysis",
        "match ${1:?} (case #'$2 (\\\\${3:x}. ${4:?}) | case #'$5 (\\\\${6:y}. ${0:?}))",
    ),
)
