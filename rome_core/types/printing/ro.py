"""Types as `.ro` source."""

from rome_core.types.printing import Notation

RO = Notation()
