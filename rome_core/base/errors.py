"""The exceptions that leave the public API."""


class RomeError(Exception):
    """Its text is one line for the user."""


class UnreadableFile(RomeError):
    def __init__(self, file: str, reason: str) -> None:
        super().__init__(file, reason)
        self.file, self.reason = file, reason

    def __str__(self) -> str:
        return f"cannot read {self.file}: {self.reason}"


class Cancelled(BaseException):
    """Ends a query. It is no `Exception`, so that nothing takes it for a fault of the checker."""


def reason_for(error: OSError | ValueError) -> str:
    reason = getattr(error, "strerror", None) or str(error)
    return reason[:1].lower() + reason[1:]
