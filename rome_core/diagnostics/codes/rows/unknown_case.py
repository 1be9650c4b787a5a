"""A variant is built with a case that its expected type does not have.

The message lists the cases that there are, or suggests the closest.
"""

EXAMPLE = """
type Light = Sigma {'Red := Unit, 'Green := Unit}

stop : Light
stop = con #'Read tt
"""
FIXED = """
type Light = Sigma {'Red := Unit, 'Green := Unit}

stop : Light
stop = con #'Red tt
"""
