"""The pause in billing after a restore or a move to PostgreSQL.

It is kept among the counters, which a backup of any release has.
"""

from enum import IntEnum

PAUSE_COUNTER = "billing_pause"
LAST_INVOICE_COUNTER, LAST_PAYMENT_COUNTER = "billing_pause:invoice", "billing_pause:payment"
MOVED_TRIGGERS = {table: f"moved_{table}" for table in ("invoice", "payment", "refund")}


class Pause(IntEnum):
    """The reason that billing is paused for."""

    NONE = 0
    RESTORED = 1
    COMPARED = 2
    """Restored, and the gateways' later charges have been listed since."""
    MOVED = 3
    """The shop has moved to another database."""
    COPYING = 4
    """This is a copy that is not finished yet."""

    @property
    def is_restored(self) -> bool:
        """Whether an owner can resume it."""
        return self in (Pause.RESTORED, Pause.COMPARED)

    @property
    def advice(self) -> str:
        """What to tell an admin."""
        if self.is_restored:
            return (
                "Billing is paused, since this shop was restored from a backup. "
                "Compare the gateways' later charges, and resume it."
            )
        if self is Pause.MOVED:
            return "This shop has moved to PostgreSQL. Set TILLHOUSE_DATABASE_URL to that database."
        return "This copy was not finished. Run `tillhouse copy` again." if self else ""


def statement_to_set(counter: str, value: str) -> str:
    """SQL for both databases that sets a counter to an expression."""
    return (
        f"INSERT INTO counter (name, value) VALUES ('{counter}', {value}) "
        "ON CONFLICT (name) DO UPDATE SET value = excluded.value"
    )


def statements_to_pause() -> list[str]:
    """SQL that pauses a restored shop, and notes where the backup's own records end."""
    return [
        statement_to_set(PAUSE_COUNTER, str(Pause.RESTORED.value)),
        statement_to_set(LAST_INVOICE_COUNTER, "(SELECT COALESCE(MAX(id), 0) FROM invoice)"),
        statement_to_set(LAST_PAYMENT_COUNTER, "(SELECT COALESCE(MAX(id), 0) FROM payment)"),
    ]
