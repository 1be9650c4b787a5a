"""A term that is no function is given an argument.

Terms side by side are an application, and the function comes first: Rome has no infix names.
"""

EXAMPLE = """
five = 2 add 3
"""
FIXED = """
five = add 2 3
"""
