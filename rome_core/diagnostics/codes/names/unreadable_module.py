"""An imported module's file cannot be read.

The file is there, but it is not text, or is too large, or you may not read it. The message says
which. In the example, `Main.rome` has `import Shapes`.
"""

FILE = "Shapes.rome"
EXAMPLE = """
⟦byte FF⟧⟦byte 00⟧⟦byte D8⟧
"""
FIXED = """
sides = 4
"""
MAIN = """
import Shapes

corners = sides
"""
