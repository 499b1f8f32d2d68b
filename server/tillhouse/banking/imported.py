"""What importing a bank statement did with each entry, and its totals."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from tillhouse.banking.statement import NO_DATE, StatementEntry
from tillhouse.money import Price


class BankOutcome(StrEnum):
    """What an import does with an entry."""

    BOOKED = "booked"
    WAITING = "waiting"
    KNOWN = "known"
    SKIPPED = "skipped"


@dataclass(frozen=True, slots=True)
class ImportedEntry:
    """A bank entry, with the outcome of importing it and the reason."""

    entry: StatementEntry
    outcome: BankOutcome
    note: str

    @property
    def day(self) -> date | None:
        """When the bank booked it, if it has and says when."""
        return (
            self.entry.booked_on
            if self.entry.is_booked and self.entry.booked_on != NO_DATE
            else None
        )

    def __str__(self) -> str:
        who = " ".join(filter(None, (self.entry.payer, f"“{self.entry.text[:80]}”")))
        day, amount = str(self.day or ""), str(self.entry.amount)
        return f"{day:10} {amount:>14}  {self.outcome:7}  {who}: {self.note}"


# asyncio takes the repr of a command's result, which would be several times the file's size.
@dataclass(frozen=True, repr=False)
class ImportedStatement:
    """What importing a file did, or in a dry run would do."""

    entries: list[ImportedEntry]

    def count(self, outcome: BankOutcome) -> int:
        """How many entries have an outcome."""
        return sum(each.outcome is outcome for each in self.entries)

    @property
    def total_in(self) -> list[Price]:
        """The money that came in, in each currency. Balances and pending entries do not count."""
        return self._totals(1)

    @property
    def total_out(self) -> list[Price]:
        """The money that went out, likewise, and without a sign."""
        return self._totals(-1)

    @property
    def warnings(self) -> list[str]:
        """Says which statements do not add up."""
        found = dict.fromkeys(each.entry.imbalance for each in self.entries)
        return [f"{each} Only transfers that pay exactly are booked." for each in found if each]

    def _totals(self, sign: int) -> list[Price]:
        totals = Counter[str]()
        for entry in (
            e.entry for e in self.entries if e.entry.is_booked and not e.entry.is_balance
        ):
            totals[entry.amount.currency] += max(0, sign * entry.amount.minor)
        return [Price.from_minor(minor, currency) for currency, minor in totals.items() if minor]
