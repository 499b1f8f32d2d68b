"""Writing Beancount's plain-text format."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import date, timedelta

from tillhouse.money import Price


def account(parent: str, *names: str) -> str:
    """Builds a sub-account's name, cleaned up to fit Beancount's rules for names."""
    parts = (re.sub("[^A-Za-z0-9]+", "-", name).strip("-") or "Other" for name in names)
    return ":".join((parent, *(part[0].upper() + part[1:] for part in parts)))


def _string(text: str) -> str:
    """Quotes a text as a Beancount string on one line."""
    return '"' + re.sub(r'["\\]', r"\\\g<0>", " ".join(text.split())) + '"'


class BeancountWriter:
    """Writes transactions one by one, and remembers only which accounts and days they used."""

    def __init__(self, today: date) -> None:
        self._first = self._last = today
        self._accounts: set[str] = set()

    def transaction(
        self, day: date, payee: str, narration: str, currency: str, postings: Counter[str]
    ) -> str:
        """A transaction, from minor units by account. Empty if nothing moves."""
        moved = {name: amount for name, amount in postings.items() if amount}
        if not moved:
            return ""
        self._first, self._last = min(self._first, day), max(self._last, day)
        self._accounts.update(moved)
        rows = (
            f"  {name:<44} {Price.from_minor(n, currency)!s:>18}\n" for name, n in moved.items()
        )
        return f"{day} * {_string(payee)} {_string(narration)}\n{''.join(rows)}\n"

    def closing(self, balances: Mapping[tuple[str, str], int]) -> str:
        """Opens the accounts, and asserts these balances by account and currency, to the cent."""
        accounts = sorted(self._accounts.union(name for name, _ in balances))
        # A balance is checked at the start of its day.
        day = self._last + timedelta(days=1)
        lines = [f"{self._first} open {name}" for name in accounts]
        for (name, currency), minor in sorted(balances.items()):
            amount = Price.from_minor(minor, currency).amount
            lines.append(f"{day} balance {name} {amount:f} ~ 0 {currency}")
        return "".join(f"{line}\n" for line in lines)
