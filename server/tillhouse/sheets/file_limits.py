"""Refusing imported files that are unreadable or too large.

Each limit is checked before the memory is spent, and no file within them takes more than 500 MB.
"""

from tillhouse.core.problems import Refused

MOST_BYTES = 32_000_000
MOST_UPLOAD_BYTES = 20_000_000
MOST_ROWS = 150_000
MOST_SUBSCRIPTIONS = 50_000
MOST_ENTRIES = 25_000
MOST_CELLS = 1_500_000
MOST_COLUMNS = 16_384
MOST_UNPACKED_BYTES = 150_000_000
MOST_XML_PARTS = 2_500_000
MOST_TOML_PARTS = 600_000


def unreadable(message: str, place: str | None = None) -> Refused:
    """The refusal of a file that cannot be read. Nothing in it is imported."""
    return Refused.because("UNREADABLE_FILE", message, place)


def check_limit(count: int, most: int, things: str) -> None:
    """Refuses a file that has more of something than it may."""
    if count > most:
        message = f"This file has more than {most:,} {things}. Split it, and import each part."
        raise Refused.because("FILE_TOO_LARGE", message)
