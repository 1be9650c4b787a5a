r"""The text does not follow the grammar.

The message says what was expected. Habits from other languages, such as `\x -> e`, `let ... in`
and `{x = 1}`, are recognised, and the editor offers the Rome for them.
"""

EXAMPLE = r"""
twice = \ n -> add n n
"""
FIXED = r"""
twice = \ n. add n n
"""
