"""The backoff between retries, for everything that runs in the background."""

from datetime import timedelta

RETRY_SECONDS = (5, 30, 120, 600, 1800, 7200, 18000, 36000, 86400, 86400)


def retry_delay(failures: int, longest: timedelta = timedelta(hours=1)) -> timedelta:
    """How long to wait after this many failures in a row."""
    return min(longest, timedelta(seconds=RETRY_SECONDS[min(failures, len(RETRY_SECONDS)) - 1]))
