"""What inference asks of the module around a declaration."""

from typing import Protocol

from rome_core.kernel.terms import Global
from rome_core.types.syntax import Synonym, Type


class Scope(Protocol):
    """A result depends on its declaration's text and on the answers given here, and nothing else.

    `module` is the qualifier, if a name has one.
    What is declared but has no usable type is answered with `syntax.Unknown` for its body or type.
    """

    @property
    def module(self) -> str: ...

    def type_named(self, name: str, module: str = "") -> Synonym | None: ...

    def term_named(self, name: str, module: str = "") -> Global | None: ...

    def holds_at(self, term: Global, type_: Type) -> bool:
        """Whether the term's definition also checks at this instance of its signature's kinds."""
