"""Rate limits, against brute force and abuse.

They are counted in the database, so every process shares them.
"""

import hashlib
import ipaddress
from dataclasses import dataclass, field
from typing import Literal

from tillhouse.core.clock import Clock
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate_plural
from tillhouse.db.sql import fetch
from tillhouse.settings import Rate

LimitedAction = Literal[
    "sign_in",
    "sign_in_address",
    "account_mail",
    "coupon",
    "order",
    "card",
    "cart",
    "vat_number",
    "domain",
    "support",
]
RATE_LIMITED = "RATE_LIMITED"


@dataclass(frozen=True, slots=True)
class RateLimit:
    """One limit. It holds nothing else of the shop, because plugins get one in a PriceContext."""

    clock: Clock
    rate: Rate
    action: LimitedAction
    subject: str | None = field(repr=False)
    """What is counted: an address or an account. None is never limited."""

    @property
    def _key(self) -> str | None:
        if self.subject is None:
            return None
        return hashlib.sha256(f"{self.action}:{_network(self.subject)!a}".encode()).hexdigest()

    async def count(self) -> None:
        """Counts an attempt, and refuses one too many. Call it outside any transaction."""
        if key := self._key:
            now, rate = int(self.clock.real_now().timestamp()), self.rate
            (window,) = await fetch(
                'INSERT INTO rate_window ("key", ends_at, hits) VALUES ($1, $2, 1) '
                'ON CONFLICT ("key") DO UPDATE SET '
                "hits = CASE WHEN rate_window.ends_at <= $3 THEN 1 ELSE rate_window.hits + 1 END, "
                "ends_at = CASE WHEN rate_window.ends_at <= $3 THEN $2 "
                "ELSE rate_window.ends_at END "
                "RETURNING hits, ends_at",
                key,
                now + rate.seconds,
                now,
            )
            if window["hits"] > rate.attempts:
                minutes = (window["ends_at"] - now + 59) // 60
                message = translate_plural(
                    "Too many attempts. Try again in %(count)s minute.",
                    "Too many attempts. Try again in %(count)s minutes.",
                    minutes,
                )
                raise Refused.because(RATE_LIMITED, message)

    async def forgive(self) -> None:
        """Takes back the count of an attempt that turned out to be right."""
        if key := self._key:
            await fetch('UPDATE rate_window SET hits = hits - 1 WHERE "key" = $1 AND hits > 0', key)

    async def reset(self) -> None:
        """Forgets the attempts counted so far."""
        if key := self._key:
            await fetch('DELETE FROM rate_window WHERE "key" = $1', key)


def _network(subject: str) -> str:
    """One IPv6 client usually holds a whole /64."""
    try:
        address = ipaddress.IPv6Address(subject)
    except ValueError:
        return subject
    return str(address.ipv4_mapped or int(address) >> 64)
