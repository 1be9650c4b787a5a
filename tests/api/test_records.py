"""Rome's own named tuples behave as the standard library's do."""

import copy
import pickle
from typing import Generic, TypeVar

import pytest

from rome_core.base.records import NamedTuple, record, replace

T = TypeVar("T")


class Point(NamedTuple):
    x: int
    y: int = 7

    @property
    def total(self):
        return self.x + self.y


class Box(NamedTuple, Generic[T]):
    content: T


def test_it_is_a_tuple_with_names_and_defaults():
    point = Point(1)
    assert point == (1, 7) == Point(y=7, x=1) and hash(point) == hash((1, 7))
    assert (point.x, point.y, point.total, repr(point)) == (1, 7, 8, "Point(x=1, y=7)")
    assert point._replace(y=2) == replace(point, y=2) == Point(1, 2)
    assert Box[int](3) == (3,)
    match point:
        case Point(x, y):
            assert (x, y) == (1, 7)


def test_it_survives_copying_and_pickling():
    for other in (copy.copy(Point(1)), pickle.loads(pickle.dumps(Point(1)))):
        assert type(other) is Point and other == (1, 7)


def test_it_takes_no_other_fields():
    with pytest.raises(AttributeError):
        Point(1).z = 3
    with pytest.raises(TypeError):
        Point(1, 2, 3)


def test_a_record_has_the_fields_and_defaults_of_its_base():
    @record
    class Base:
        first: int

    @record
    class Derived(Base):
        second: int = 2

    assert vars(Derived(1)) == {"first": 1, "second": 2} and Derived(1) != Derived(1)
