"""An import names a module that has no file.

`import A.B` looks for `A/B.rome` in the importing file's folder and those above it up to the root,
then in the include paths, then in the library. Unknown names are not reported until it is found.
"""

EXAMPLE = """
import Lists

size = length (cons 1 nil)
"""
FIXED = """
import List

size = length (cons 1 nil)
"""
