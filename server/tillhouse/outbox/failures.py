"""The errors that sending a mail or a webhook raises."""

from datetime import timedelta


class NotDelivered(Exception):
    """A delivery attempt failed, and will be retried.

    The retry comes no sooner than `retry_after`, if the receiver asked for that.
    """

    def __init__(self, message: str, retry_after: timedelta = timedelta(0)) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class Undeliverable(Exception):
    """The receiver has refused the message permanently, so it is not retried."""
