"""A module for each code, in a folder for each topic. One is loaded only when it is needed.

Its docstring is the explanation. It may define:

- `EXAMPLE` and `FIXED`, a program that gets the code and one that does not. They are the text of
  `FILE`, if its name matters, and then `MAIN` is the `Main.rome` to check beside it.
- `SEVERITY`, if it is not an error.
- `message(error, say)`, which puts an error with this code into words.
- `FIXES`, the modules of `diagnostics/fixes` that may fix it, the likeliest first.
- `advised(engine, declaration, error, problem)`, which adds to them what depends on the scope.
"""

from importlib import import_module
from types import ModuleType

# In the order of `rome explain`.
_TOPICS = {
    "text": """
        syntax unclosed indentation encoding ambiguous-operators malformed-listing missing-error
    """,
    "names": """
        unbound-name unbound-type duplicate-definition duplicate-signature missing-definition
        recursive-definition recursive-type module-not-found unreadable-module import-cycle
        not-in-module faulty-import shadowed-import miscased-import implicit-variable
        duplicate-binder bad-configuration
    """,
    "kinds": "kind-mismatch not-an-operator duplicate-label variable-label open-sum",
    "terms": """
        type-mismatch not-a-function too-many-arguments too-many-parameters swapped-arguments
        missing-brackets missing-operator wrong-operator type-argument type-binder missing-in
        missing-out infinite-type escaping-variable hole
    """,
    "rows": """
        missing-field extra-field unhandled-case impossible-case unknown-case missing-label
        entry-type overlapping-labels missing-assumption unsatisfiable ambiguous-label
    """,
    "warnings": "unused-import unused-binding unused-assumption redundant-assumption",
    "limits": "too-complex too-deep too-large internal",
}
TOPIC_OF = {code: topic for topic, codes in _TOPICS.items() for code in codes.split()}


def module_of(code: str) -> ModuleType:
    return import_module(f"{__name__}.{TOPIC_OF[code]}.{code.replace('-', '_')}")
