"""In a `.ro` file, a name that looks like a type's is not in scope, so it is taken for a variable.

A signature, a type definition and a `forall` bind the names in them that are not in scope. One that
is capitalised and longer than a letter is more likely misspelt, not imported, or declared below.
"""

SEVERITY = "warning"
FILE = "Main.ro"
EXAMPLE = """
same : Strnig -> Strnig
same text = text
"""
FIXED = """
same : String -> String
same text = text
"""
