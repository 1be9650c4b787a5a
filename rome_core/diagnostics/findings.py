"""What can be wrong with a module as a whole, as `infer.errors` has it for one declaration."""

from rome_core.infer.errors import Error, record


@record
class Recursive(Error):
    """`names` are those on the cycle, from that of the error's own declaration."""

    names: tuple[str, ...]


class ImportUnused(Error):
    """The span is the module's name."""
