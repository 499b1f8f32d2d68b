"""How a delivery says that it failed."""

from datetime import timedelta


class NotDelivered(Exception):
    """A try at delivering failed.

    It may work later, and no sooner than `retry_after` if the receiver said so.
    """

    def __init__(self, message: str, retry_after: timedelta = timedelta(0)) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class Undeliverable(Exception):
    """The receiver has refused it for good."""
