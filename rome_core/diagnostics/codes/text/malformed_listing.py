"""A listing of a literate file has no end, or a comment gives it a mark that there is not.

The marks are `hidden`, `skip`, `fail`, `aside` and `alone`.
"""

FILE = "paper.tex"
EXAMPLE = r"""
% rome: ignore
\begin{rome}
two = succ 1
\end{rome}
"""
FIXED = r"""
% rome: skip
\begin{rome}
two = succ 1
\end{rome}
"""
