"""Classes that only hold their fields, such as the nodes of a tree. Each is equal only to itself.

As dataclasses, they would take a tenth of the time of a short run to define.
"""

from functools import cache
from typing import Any, TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False)
def record(cls: type[_T]) -> type[_T]:
    names = tuple(dict.fromkeys((*fields(cls), *cls.__annotations__)))

    def first_initialise(self: _T, *values: object, **named: object) -> None:
        parameters = (f"{name}=cls.{name}" if hasattr(cls, name) else name for name in names)
        body = "".join(f"; self.{name} = {name}" for name in names)
        scope: dict[str, Any] = {"cls": cls}
        exec(f"def __init__(self, {', '.join(parameters)}): pass{body}", scope)
        setattr(cls, "__init__", scope["__init__"])  # noqa: B010
        scope["__init__"](self, *values, **named)

    for name, value in (("__match_args__", names), ("__init__", first_initialise)):
        setattr(cls, name, value)
    return cls


def fields(record: object) -> tuple[str, ...]:
    return getattr(record, "__match_args__", ())


def replace(record: _T, **changes: object) -> _T:
    return type(record)(**{name: getattr(record, name) for name in fields(record)} | changes)


def children_of(record: Any, sort: type[_T], but: tuple[str, ...]) -> list[_T]:
    """What its other fields hold of this sort, alone or in a tuple, in the order of the fields."""
    found: list[_T] = []
    for name in _fields_but(record.__class__, but):
        part = getattr(record, name)
        if isinstance(part, sort):
            found.append(part)
        elif part.__class__ is tuple and part and isinstance(part[0], sort):
            found.extend(part)
    return found


@cache
def _fields_but(cls: Any, but: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in fields(cls) if name not in but)
