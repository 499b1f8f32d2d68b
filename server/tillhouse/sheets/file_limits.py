"""How much an imported file may hold. Each is checked before the memory is spent.

They are set so that no file that is allowed takes more than 500 MB. See docs/deployment.md.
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


def check_limit(count: int, most: int, things: str) -> None:
    """Refuses a file that has more of something than it may."""
    if count > most:
        message = f"This file has more than {most:,} {things}. Split it, and import each part."
        raise Refused.because("FILE_TOO_LARGE", message)
