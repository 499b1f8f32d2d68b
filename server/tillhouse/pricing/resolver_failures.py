"""Recording which products a resolver has failed on, so that staff are alerted."""

from datetime import datetime, timedelta

from tillhouse.db.models import Counter
from tillhouse.db.sql import fetch

_COUNTER = "resolver_failed:"
_SHOWN_FOR = timedelta(days=1)
_SAVE = """INSERT INTO counter (name, value) VALUES ($1, $2) ON CONFLICT (name)
    DO UPDATE SET value = excluded.value WHERE counter.value < excluded.value - 60"""

unsaved_failures: set[str] = set()


def note_failure(product: str) -> None:
    """Notes a failure in memory, since its transaction, if it has one, is about to be undone."""
    unsaved_failures.add(product)


async def save_failures(now: datetime) -> None:
    """Stores the failures that were noted. Call it outside any transaction."""
    while unsaved_failures:
        await fetch(_SAVE, _COUNTER + unsaved_failures.pop(), int(now.timestamp()))


async def failing_products(now: datetime) -> list[str]:
    """The keys of the products that a resolver has failed on in the last day."""
    recent = Counter.filter(
        name__startswith=_COUNTER, value__gt=int((now - _SHOWN_FOR).timestamp())
    )
    return [each.name.removeprefix(_COUNTER) for each in await recent]
