"""Tracing the credit entries of releases 0.1 and 0.2 to payments and grants, oldest first."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import datetime

from tillhouse.db.sql import execute_many, fetch
from tillhouse.db.upgrades.stored import Json

Finding = tuple[int, int, str]
"""An invoice's id, an amount, and what to tell the owner."""

_Source = tuple[int | None, int | None]
"""A payment's id, or a grant's."""

_APPLIED, _KEPT = "credit_applied", "kept_as_credit"
_NO_SOURCE = "{amount} of credit came from no money that can be told. It counts as a grant."
_GRANT_AS_CASH = "A refund paid out {amount} of granted credit. Nobody has been charged."
_THEIRS = "customer_id = $1 AND currency = $2"


async def trace_credit() -> list[Finding]:
    """Adds the allocations for each customer's credit entries. Returns what was wrong."""
    findings = []
    for row in await fetch("SELECT DISTINCT customer_id, currency FROM credit_entry ORDER BY 1, 2"):
        trace = _Trace(row["customer_id"], row["currency"])
        await trace.run()
        findings += trace.findings
    return findings


def _time(stored: object) -> datetime:
    return datetime.fromisoformat(str(stored))


class _Trace:
    """One customer's credit in one currency.

    It starts from their payments less all that ever went back, so that money which is refunded
    later is spent last.
    """

    def __init__(self, customer_id: int, currency: str) -> None:
        self.key, self.findings = (customer_id, currency), list[Finding]()
        self.credit, self.on = Counter[_Source](), defaultdict[int, Counter[_Source]](Counter)
        self.refunded_from_credit, self.home = Counter[_Source](), dict[_Source, int]()
        self.guest_of, self.granted_at = dict[_Source, int | None](), dict[_Source, datetime]()
        self.rows = list[tuple[object, ...]]()

    async def run(self) -> None:
        entries = await fetch(
            "SELECT e.id, e.invoice_id, e.amount, e.at, i.credit_applied, i.guest_id "
            "FROM credit_entry e JOIN invoice i ON i.id = e.invoice_id "
            "WHERE e.customer_id = $1 AND e.currency = $2 ORDER BY e.id",
            *self.key,
        )
        refunds = await self._load(entries)
        to_apply = {entry["invoice_id"]: entry["credit_applied"] for entry in entries}
        for entry in (each for each in entries if each["id"] not in refunds):
            if entry["amount"] > 0:
                await self._release(entry)
                continue
            applied = min(-entry["amount"], to_apply[entry["invoice_id"]])
            to_apply[entry["invoice_id"]] -= applied
            await self._spend(entry, _APPLIED, applied)
            await self._spend(entry, _KEPT, -entry["amount"] - applied)
        self._cover_refunds(entries[-1])
        await execute_many(
            "INSERT INTO allocation (customer_id, currency, payment_id, grant_id, invoice_id, "
            "kind, at, on_invoice, in_credit) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            self.rows,
        )

    async def _load(self, entries: list[Json]) -> set[int]:
        """Returns the ids of the entries that are refunds, which have their allocations already."""
        for row in await fetch(
            "SELECT p.id, p.invoice_id, i.guest_id, COALESCE(SUM(a.on_invoice), 0) AS on_invoice "
            "FROM payment p JOIN invoice i ON i.id = p.invoice_id "
            "LEFT JOIN allocation a ON a.payment_id = p.id WHERE p.amount > 0 "
            "AND (p.status = 'succeeded' OR p.gateway = 'manual') "
            f"AND p.invoice_id IN (SELECT invoice_id FROM credit_entry WHERE {_THEIRS}) "
            "GROUP BY p.id, p.invoice_id, i.guest_id ORDER BY p.id",
            *self.key,
        ):
            source = (row["id"], None)
            self.on[row["invoice_id"]][source] = int(row["on_invoice"])
            self.home[source], self.guest_of[source] = row["invoice_id"], row["guest_id"]
        for row in await fetch(
            f"SELECT * FROM credit_grant WHERE {_THEIRS} ORDER BY id", *self.key
        ):
            source = (None, row["id"])
            self.credit[source], self.guest_of[source] = row["amount"], row["guest_id"]
            self.granted_at[source] = _time(row["at"])
        unmatched = defaultdict[tuple[int, int], list[Json]](list)
        for entry in reversed(entries):
            unmatched[entry["invoice_id"], entry["amount"]].append(entry)
        matched = set()
        for row in await fetch(
            f"SELECT * FROM allocation WHERE {_THEIRS} AND in_credit < 0 ORDER BY id", *self.key
        ):
            self.credit[row["payment_id"], None] += row["in_credit"]
            self.refunded_from_credit[row["payment_id"], None] -= row["in_credit"]
            if alike := unmatched[row["invoice_id"], row["in_credit"]]:
                nearest = min(alike, key=lambda each: abs(_time(each["at"]) - _time(row["at"])))
                alike.remove(nearest)
                matched.add(nearest["id"])
        return matched

    async def _release(self, entry: Json) -> None:
        """Money left an invoice for credit: first what was refunded from there, grants last."""
        invoice, held = entry["invoice_id"], self.on[entry["invoice_id"]]
        own = [each for each in held if self.home.get(each) == invoice]
        amount = self._move(entry, _KEPT, entry["amount"], ((s, -self.credit[s]) for s in own))
        newest_first = sorted(held, key=lambda each: -(each[0] or 0))
        amount = self._move(entry, _KEPT, amount, ((s, held[s]) for s in newest_first))
        # A payment that was taken back later had its money there at the time.
        emptied = await self._taken_back(own) if amount else []
        amount = self._move(entry, _KEPT, amount, ((s, amount) for s in emptied))
        if amount:
            self._move(entry, _KEPT, amount, [(await self._unknown_source(entry, amount), amount)])

    async def _taken_back(self, payments: list[_Source]) -> list[_Source]:
        condition = """status = 'failed' OR disputed > 0 OR EXISTS (
            SELECT 1 FROM refund WHERE payment_id = payment.id AND from_balance > 0)"""
        query = f"SELECT 1 FROM payment WHERE id = $1 AND ({condition})"
        return [each for each in reversed(payments) if await fetch(query, each[0])]

    async def _spend(self, entry: Json, kind: str, amount: int) -> None:
        """Credit went to an invoice: to pay it, or as the undoing of what it had released."""
        invoice, at = entry["invoice_id"], _time(entry["at"])

        def order(source: _Source) -> tuple[object, ...]:
            is_own = kind == _KEPT and source in self.on[invoice]
            is_later = source in self.granted_at and self.granted_at[source] >= at
            is_others = self.guest_of[source] != entry["guest_id"]
            return not is_own, self.on[invoice][source] >= 0, is_later, is_others, source[0] or 0

        sources = sorted((each for each, left in self.credit.items() if left > 0), key=order)
        granted = [s for s in sources if self.granted_at.get(s, at) <= at]
        amount = self._move(entry, kind, amount, ((s, self.credit[s]) for s in granted), -1)
        refunded = self.refunded_from_credit
        amount = self._move(
            entry, kind, amount, ((s, self.credit[s] + refunded[s]) for s in refunded), -1
        )
        amount = self._move(entry, kind, amount, ((s, self.credit[s]) for s in sources), -1)
        if amount:
            self._move(
                entry, kind, amount, [(await self._unknown_source(entry, amount), amount)], -1
            )

    def _cover_refunds(self, last: Json) -> None:
        """A refund took other credit, as its own was spent. The two change places."""
        for payment in (each for each in self.refunded_from_credit if self.credit[each] < 0):
            for invoice, held in self.on.items():
                entry = last | {"invoice_id": invoice}
                for other in sorted(+self.credit, key=lambda each: each[0] is None):
                    amount = min(-self.credit[payment], held[payment], self.credit[other])
                    if amount > 0:
                        self._move(entry, _APPLIED, amount, [(payment, amount)])
                        self._move(entry, _APPLIED, amount, [(other, amount)], -1)
                        if other[1]:
                            self.findings.append((self.home[payment], amount, _GRANT_AS_CASH))

    def _move(
        self,
        entry: Json,
        kind: str,
        amount: int,
        limits: Iterable[tuple[_Source, int]],
        sign: int = 1,
    ) -> int:
        """Moves money into credit, or with a `sign` of -1 out of it. Returns what is left."""
        invoice = entry["invoice_id"]
        for source, limit in limits:
            if (part := min(amount, limit)) > 0:
                self.credit[source] += sign * part
                self.on[invoice][source] -= sign * part
                moved = (kind, _time(entry["at"]), -sign * part, sign * part)
                self.rows.append((*self.key, *source, invoice, *moved))
                amount -= part
                if not self.credit[source]:
                    del self.credit[source]
        return amount

    async def _unknown_source(self, entry: Json, amount: int) -> _Source:
        """A grant of nothing, so that the credit stays and can never be paid out."""
        (grant,) = await fetch(
            "INSERT INTO credit_grant (customer_id, currency, amount, reason, at, guest_id) "
            "VALUES ($1, $2, 0, 'Credit whose source is not known', $3, $4) RETURNING id",
            *self.key,
            _time(entry["at"]),
            entry["guest_id"],
        )
        self.findings.append((entry["invoice_id"], amount, _NO_SOURCE))
        self.guest_of[None, grant["id"]] = entry["guest_id"]
        return None, grant["id"]
