"""Unification with an instance of a written type, which is evaluated only where it must be."""

from rome_core.infer.unify.store import flexible_head
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, force, head_normal
from rome_core.types.values import Value


class Matcher:
    """A variable is bound to the first type that it meets, or else given a metavariable."""

    __slots__ = ("_level", "_unifier", "environment")

    def __init__(self, unifier: Unifier, level: int) -> None:
        self._unifier, self._level = unifier, level
        self.environment: v.Environment = {}

    def value_of(self, type_: t.Type) -> Value:
        environment = self.environment
        for var in t.oldest_first(type_.free):
            if var not in environment and type(var) is t.Var:
                environment[var] = v.fresh_meta(var.name, var.kind, self._level)
        return evaluate(type_, environment)

    def as_instantiated(self, type_: t.Type) -> Value:
        """With a metavariable for each variable, from which a diagnosis tells a type's source."""
        environment = self.environment
        for var in t.oldest_first(type_.free):
            if type(var) is t.Var:
                known = environment.get(var)
                if known is None or not flexible_head(known):
                    environment[var] = v.fresh_meta(var.name, var.kind, self._level, known)
        return evaluate(type_, environment)

    def unify(self, type_: t.Type, value: Value, *, is_actual: bool) -> None:
        """As `Unifier.unify`, where the instance is the actual type, or else the expected one."""
        if type(value) is v.Neutral:
            value = force(value)
        if type(type_) is t.Var and type_ not in self.environment:
            self.environment[type_] = value
            return
        if type_.free and (type(type_) is t.Arrow or type(type_) is t.Xi):
            shape = value
            while type(shape) is v.Folded:
                shape = force(self._unifier.unfold(shape))
            if type(type_) is t.Arrow and type(shape) is v.Arrow:
                self.unify(type_.parameter, shape.parameter, is_actual=is_actual)
                self.unify(type_.result, shape.result, is_actual=is_actual)
                return
            if type(type_) is t.Xi and type(shape) is v.Xi and type_.former == shape.former:
                self.unify(type_.row, shape.row, is_actual=is_actual)
                return
        if (own := self.value_of(type_)) is not value:
            self._unifier.unify(*((own, value) if is_actual else (value, own)))

    def includes(self, predicate: t.Predicate) -> bool:
        """n-≲, if the whole is a literal by now. It may raise `Mismatch`."""
        part, whole = predicate.rows[0], predicate.rows[-1]
        if predicate.relation != "<" or type(part) is not t.Row:
            return False
        literal = head_normal(self.value_of(whole))
        if type(literal) is not v.Literal:
            return False
        for written, entry in part.entries:
            label = written if type(written) is t.Label else self.value_of(written)
            if not isinstance(label, (t.Label, v.Label)) or label.name not in literal.entries:
                return False
            self.unify(entry, literal.entries[label.name], is_actual=True)
        return True
