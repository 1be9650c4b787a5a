"""A listing of a literate file is marked `fail`, but does not fail as the mark says.

With `fail`, it must have an error. With `fail=CODE`, it must have a diagnostic with that code.
"""

FILE = "paper.tex"
EXAMPLE = r"""
% rome: fail
\begin{rome}
two = succ 1
\end{rome}
"""
FIXED = r"""
% rome: fail
\begin{rome}
two = succ True
\end{rome}
"""
