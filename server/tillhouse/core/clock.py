"""The one source of time."""

from datetime import UTC, datetime


class Clock:
    """The shop's time, in UTC and whole seconds. A test shop can stop it at any instant."""

    def __init__(self) -> None:
        self.stopped_at: datetime | None = None

    def now(self) -> datetime:
        """The time that prices and billing go by."""
        return self.stopped_at or self.real_now().replace(microsecond=0)

    def real_now(self) -> datetime:
        """The real time, even in a test shop.

        For what a stopped clock must not hold up or expire: sessions, leases, deliveries.
        """
        return datetime.now(UTC)
