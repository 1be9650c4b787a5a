"""A printed type parses and kinds back to an equivalent one."""

from hypothesis import given

from rome_core.infer.declarations import check_type
from rome_core.syntax.rome.lowering import lower
from rome_core.syntax.rome.parser import parse_type
from rome_core.types import syntax as t
from rome_core.types.kinds import ROW_OF_TYPES
from rome_core.types.normal import normal_form
from rome_core.types.printing import show_normal_form, show_type
from tests.kernel.building import NAT, operator, pi
from tests.types.generating import nameless, seeded, type_generators


class Synonyms:
    module = "Main"

    def __init__(self, synonyms):
        self.type_named = lambda name, module="": synonyms.get(name)

    def term_named(self, name):
        return None


def assert_reads_back(text, type_, synonyms):
    parsed = parse_type(text)
    assert not parsed.problems, text
    checked = check_type(lower(parsed.tree).node, Synonyms(synonyms))
    assert not checked.problems, text
    assert nameless(normal_form(checked.type)) == nameless(normal_form(type_)), text


@seeded(200)
@given(type_generators)
def test_a_folded_type_reads_back(generate):
    type_ = generate.closed()
    assert_reads_back(show_type(type_, width=80), type_, generate.synonyms)


@seeded(200)
@given(type_generators)
def test_a_normal_form_reads_back(generate):
    type_ = generate.closed()
    assert_reads_back(show_normal_form(type_), type_, {})


@seeded(100)
@given(type_generators)
def test_a_type_reads_back_where_some_of_its_synonyms_are_out_of_scope(generate):
    type_ = generate.closed()
    in_scope = dict(list(generate.synonyms.items())[::2])
    text = show_type(type_, visible=lambda synonym: synonym.name in in_scope)
    assert_reads_back(text, type_, in_scope)


def test_a_function_that_is_mapped_does_not_read_back_as_one_that_takes_the_row():
    rows = t.Var("z", ROW_OF_TYPES)
    functors = t.Map(operator(lambda _: operator(lambda a: a)), rows)
    type_ = t.Forall(rows, t.Singleton(t.Map(t.Xi("Pi", functors), rows)))
    assert_reads_back(show_type(type_), type_, {})


def test_a_long_type_that_repeats_its_parts_reads_back():
    type_ = t.Forall(t.Var("z", ROW_OF_TYPES), NAT)
    for _ in range(6):
        type_ = t.Arrow(type_, pi({"1": type_, "2": type_}))
    text = show_normal_form(type_, width=80)
    assert len(text) > 40_000
    assert_reads_back(text, type_, {})
