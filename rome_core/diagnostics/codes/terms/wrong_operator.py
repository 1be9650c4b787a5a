"""One operator or constant is written for another.

`^` joins strings, `++` records and `|` handlers. `in` and `out`, `prj` and `inj`, and `syn` and
`ana` are opposites. This is reported only if the declaration checks with the other one.
"""

EXAMPLE = """
greet name = "Hello, " ++ name
"""
FIXED = """
greet name = "Hello, " ^ name
"""
