"""The paper's small-step semantics, on closed kernel terms."""

from rome_core.runtime.steps.over import reductions_over
from rome_core.runtime.steps.reduction import HoleReached, Step, reductions

__all__ = ["HoleReached", "Step", "reductions", "reductions_over"]
