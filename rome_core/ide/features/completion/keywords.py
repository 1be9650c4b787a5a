"""Keywords and snippets, by the sort of phrase that they start."""

from typing import NamedTuple

from rome_core.ide import reserved
from rome_core.ide.features.completion.items import Completion
from rome_core.project.modules import Module


def _keyword(word: str, doc: str, snippet: str = "") -> Completion:
    return Completion(word, "keyword", doc=doc, snippet=snippet)


def _snippet(label: str, detail: str, snippet: str) -> Completion:
    return Completion(label, "snippet", detail, snippet=snippet)


class Keywords(NamedTuple):
    declarations: tuple[Completion, ...]
    type_atoms: tuple[Completion, ...]
    # These cannot be an argument or an operand.
    whole_types: tuple[Completion, ...]
    whole_terms: tuple[Completion, ...]


def of(module: Module) -> Keywords:
    return _RO if module.dialect.name == "ro" else _ROME


KINDS = (
    _keyword("*", reserved.KINDS["*"]),
    _keyword("L", reserved.KINDS["L"]),
    _keyword("R[*]", reserved.KINDS["R"], "R[${1:*}]"),
)

_LET = "Names a value for the term after it."
_FUNCTIONS = (
    _snippet("lambda", "\\x. term", "\\\\${1:x}. ${0:?}"),
    _snippet("fix (\\self x. ...)", "a recursive function", "fix (\\\\${1:self} ${2:x}. ${0:?})"),
)

_ROME = Keywords(
    declarations=(
        _keyword("type", "Names a type, or gives a name's kind."),
        _keyword("import", "Brings the names of other modules into scope."),
        _snippet(
            "definition", "name : type, then name = term", "${1:name} : ${2:Nat}\n$1 = ${0:?}"
        ),
    ),
    type_atoms=tuple(
        _keyword(word, reserved.TYPES[word]) for word in ("Pi", "Sigma", "Mu", "String")
    ),
    whole_types=(
        _keyword("forall", "Binds the variables of a polymorphic type.", "forall ${1:t}. $0"),
        _keyword("Fold", reserved.RELATIONS["Fold"]),
        _keyword("Named", reserved.RELATIONS["Named"]),
        _snippet("record", "Pi {'field := type}", "Pi {'${1:field} := ${2:Nat}$0}"),
        _snippet("variant", "Sigma {'Case := type}", "Sigma {'${1:Case} := ${2:Unit}$0}"),
    ),
    whole_terms=(
        _keyword("let", _LET, "let ${1:x} = ${2:?}; ${0:?}"),
        *_FUNCTIONS,
        _snippet(
            "match ... (case ... | case ...)",
            "a case analysis",
            "match ${1:?} (case #'$2 (\\\\${3:x}. ${4:?}) | case #'$5 (\\\\${6:y}. ${0:?}))",
        ),
    ),
)

_RO = Keywords(
    declarations=(
        *_ROME.declarations,
        *(_keyword(word, doc) for word, doc in reserved.FIXITIES.items()),
    ),
    type_atoms=(
        *(each for each in _ROME.type_atoms if each.label != "Mu"),
        _keyword("Mu", reserved.EQUIRECURSIVE),
    ),
    whole_types=(
        *_ROME.whole_types,
        _keyword("exists", reserved.TYPES["exists"], "exists ${1:t}. $0"),
    ),
    whole_terms=(
        _keyword("let", _LET, "let ${1:x} = ${2:?} in ${0:?}"),
        *_FUNCTIONS,
        _snippet(
            "match ... ('A: x -> ... | ...)",
            "a case analysis",
            "match ${1:?} ('$2: ${3:x} -> ${4:?} | '$5: ${6:y} -> ${0:?})",
        ),
    ),
)
