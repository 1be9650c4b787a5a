"""The checker itself failed on a declaration.

This is a fault of Rome, not of your program, so it has no example. The other declarations are
checked as usual. Please report it, with the declaration and what `ROME_TRACEBACK=1 rome check`
prints. A signature or a type argument may get you past it.
"""
