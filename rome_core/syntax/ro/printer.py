"""Generated code, as `.ro`."""

from collections.abc import Sequence

from rome_core import hir
from rome_core.syntax import make
from rome_core.syntax.printer import Level, Phrase, Printer, is_tuple, kinded
from rome_core.types.printing.ro import RO


class RoPrinter(Printer):
    NOTATION = RO
    UNLABEL = ":/"
    LIBRARY = ("Ro.Base", "Ro.Xr", "Data.Functor", "Data.Nat")

    def function(self, node: hir.Lambda | hir.TypeAbstraction) -> str:
        return "\\{}. {}".format(*self._binds(node))

    def _binds(self, node: hir.Term) -> tuple[str, str]:
        """Those of a run of abstractions, and the body of the last."""
        if isinstance(node, hir.TypeAbstraction):
            with self.binding_types(node.binders):
                own, (rest, body) = _groups(kinded(node.binders, "@")), self._binds(node.body)
        elif isinstance(node, hir.Lambda):
            types = [f" : {self.write(each.type)}" if each.type else "" for each in node.parameters]
            hidden = [binder for each in node.parameters for binder in each.hidden]
            names = [each.name for each in node.parameters]
            with self.binding(names, node.body) as written, self.binding_types(hidden):
                own = " ".join(map(_bind, node.parameters, written, types))
                rest, body = self._binds(node.body)
        else:
            return "", self.write(node)
        return f"{own} {rest}".strip(), body

    def let(self, binding: str, body: str) -> str:
        return f"{binding} in {body}"

    def type_argument(self, type_: hir.Type) -> str:
        return f"@{self.write(type_, Level.ATOM)}"

    def type_parameters(self, binders: Sequence[hir.TypeBinder]) -> str:
        return _groups(kinded(binders))

    def qualified(self, reference: hir.Reference) -> str | None:
        qualifier = self.place.qualifier(reference)
        return f"{qualifier}.{reference.name}" if qualifier else None

    def term(self, node: hir.Term) -> Phrase:
        if isinstance(node, hir.Singleton) and isinstance(node.type, hir.TypeLabel):
            return self.phrase(node.type)
        return super().term(node)

    def type(self, node: hir.Type) -> Phrase:
        match node:
            case hir.TypeFormer(former="Pi", operand=hir.TypeRow(entries=entries)):
                labels = [self.write(each.label) for each in entries]
                if len(entries) != 1 and is_tuple(labels):
                    return Phrase(f"({', '.join(self.write(e.type) for e in entries)})", Level.ATOM)
        return super().type(node)

    def definition(self, name: str, body: hir.Term) -> str:
        """Any binder may stand left of the `=`."""
        if not isinstance(body, hir.Lambda | hir.TypeAbstraction):
            return super().definition(name, body)
        binds, inner = self._binds(body)
        return f"{name} {binds} = {inner}"

    def sugar(self, head: hir.Term, arguments: Sequence[hir.Node]) -> tuple[Phrase, int] | None:
        terms = [each for each in arguments[:2] if isinstance(each, hir.Term)]
        terms = terms if terms == list(arguments[: len(terms)]) else []
        if isinstance(head, hir.Constant):
            return self._of_constant(head.text, terms)
        if not isinstance(head, hir.Variable):
            return None
        if len(terms) == 2 and self._is_infix(head):
            operator = head.text[1:-1]
            return self._infix(operator, terms, Level.APPLICATION, Level.OPERATORS), 2
        name = self.standard_name(head).replace("rcon", "con")
        if self.place.qualifier(hir.Reference("term", name, "Ro.Base")) is None:
            return None
        match name, terms:
            case "tt", _:
                return Phrase("()", Level.ATOM), 0
            case "sel", [record, label] if key := self._key(label):
                return self.selection(record, key), 2
            case "con", [label, *_] if key := self._key(label):
                return Phrase(f"{key}:", Level.ATOM), 1
            case "case", [label, hir.Lambda(parameters=(first, *rest), body=body)] if (
                key := self._key(label)
            ) and not (first.type or first.hidden):
                body = make.function(rest, body)
                with self.binding([first.name], body) as (payload,):
                    return self._arm(f"{key}: {payload}", body), 2
            case "otherwise", [result, *_]:
                return self._arm("otherwise", result), 1
        return None

    def _of_constant(self, text: str, terms: list[hir.Term]) -> tuple[Phrase, int] | None:
        if text in ("in", "out"):
            value = make.binder("v")
            identity = make.function([value], make.use(value))
            return self.phrase(terms[0] if terms else identity), len(terms[:1])
        if text == "." and len(terms) == 2:
            return self._infix(text, terms, Level.LABEL, Level.COMPOSITION), 2
        if text == "~" and len(terms) == 2:
            return self._infix(text, terms, Level.CONCATENATION, Level.EQUATION), 2
        return None

    def _is_infix(self, head: hir.Variable) -> bool:
        reference = hir.Reference("term", head.text, head.module)
        is_bare = head.text.startswith("(") and self.write(head) == head.text
        return is_bare and head.binder is None and self.place.is_infix(reference)

    def _infix(self, operator: str, terms: list[hir.Term], sides: Level, level: Level) -> Phrase:
        return Phrase(f" {operator} ".join(self.write(each, sides) for each in terms), level)

    def _arm(self, pattern: str, body: hir.Term) -> Phrase:
        return Phrase(f"{pattern} -> {self.write(body, Level.COMPOSITION)}", Level.LINK)

    def _key(self, label: hir.Term) -> str | None:
        """A label as it stands after `.` or before `:`."""
        is_constant = isinstance(label, hir.Singleton) and isinstance(label.type, hir.TypeLabel)
        is_name = isinstance(label, hir.Variable) and not label.module and label.text[0] != "("
        return self.write(label) if is_constant or is_name else None


def _groups(groups: list[str]) -> str:
    return " ".join(f"({each})" if " : " in each else each for each in groups)


def _bind(parameter: hir.Parameter, name: str, annotation: str) -> str:
    if not parameter.hidden:
        return f"({name}{annotation})" if annotation else name
    return f"({_groups(kinded(parameter.hidden, '@!'))} {name}{annotation})"
