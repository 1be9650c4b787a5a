"""Classes that only hold their fields: records, and named tuples.

A check defines hundreds, and makes instances of few. The standard library compiles methods for
each class as it is defined, which would be a third of the time of a short run. Here a constructor
is compiled when it is first called.
"""

from collections import namedtuple
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False)
def record(cls: type[_T]) -> type[_T]:
    """As a dataclass, of which each instance is equal only to itself."""
    names = tuple(dict.fromkeys((*fields(cls), *cls.__annotations__)))
    body = "; ".join(f"self.{name} = {name}" for name in names)
    _define(cls, "__init__", names, body or "pass")
    return cls


def _define(cls: Any, constructor: str, names: tuple[str, ...], body: str) -> None:
    defaults = tuple(getattr(cls, name) for name in names if hasattr(cls, name))

    def first_call(*values: object, **named: object) -> object:
        scope: dict[str, Any] = {"_new_tuple": tuple.__new__}
        exec(f"def {constructor}(self, {', '.join(names)}): {body}", scope)
        scope[constructor].__defaults__ = defaults
        setattr(cls, constructor, scope[constructor])
        return scope[constructor](*values, **named)

    for name, value in (("__match_args__", names), (constructor, first_call)):
        setattr(cls, name, value)


class _Tuple(tuple[Any, ...]):
    __slots__ = ()

    def _replace(self, **changes: object) -> "_Tuple":
        values = [*map(changes.pop, fields(self), self)]
        assert not changes
        return tuple.__new__(type(self), values)

    def __getnewargs__(self) -> tuple[object, ...]:
        return tuple(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map('{}={!r}'.format, fields(self), self))})"


# The standard library's descriptors are the fastest way to an item, and serve any tuple.
_Items = namedtuple("_Items", "a b c d e f g h i j k l")
_GETTERS: list[object] = [getattr(_Items, name) for name in _Items._fields]


class _NamedTupleType(type):
    def __new__(cls, name: str, bases: tuple[type, ...], namespace: dict[str, Any]) -> Any:
        made = type(name, (_Tuple, *bases[1:]), namespace | {"__slots__": ()})
        names = tuple(made.__annotations__)
        _define(made, "__new__", names, f"return _new_tuple(self, ({', '.join(names)},))")
        for index, field in enumerate(names):
            setattr(made, field, _GETTERS[index])
        return made


if TYPE_CHECKING:
    from typing import NamedTuple as NamedTuple
else:
    # A base class, as `typing`'s is. The public API's tuples have that one, with all its methods.
    NamedTuple = type.__new__(_NamedTupleType, "NamedTuple", (), {})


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
