"""A handler lacks a case that the variant has.

Join one more `case` to it with `|`, or end it with a function that takes all the other cases, such
as `const 0`.
"""

EXAMPLE = """
type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Square := Nat}

size : Shape -> Nat
size = case #'Dot (const 0) | case #'Line id
"""
FIXED = """
type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Square := Nat}

size : Shape -> Nat
size = case #'Dot (const 0) | case #'Line id | case #'Square (mul 4)
"""
