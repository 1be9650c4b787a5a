"""In a `.ro` file, two operators of one level stand side by side, and do not associate.

They do only if both are `infixl` or both `infixr`. An operator with no fixity declaration is
`infixl 9`, and application is `infixl 10`.
"""

FILE = "Main.ro"
EXAMPLE = """
infix 4 <=>
(<=>) a b = a ^ b

chain = "a" <=> "b" <=> "c"
"""
FIXED = """
infix 4 <=>
(<=>) a b = a ^ b

chain = ("a" <=> "b") <=> "c"
"""
