"""The reports: income, aged receivables, VAT and monthly recurring revenue (MRR)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from enum import StrEnum

from dateutil.relativedelta import relativedelta

from tillhouse.accounting.days import Days
from tillhouse.accounting.sales import sales_on
from tillhouse.core.problems import Refused
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import OWED
from tillhouse.invoicing.parties import taxed_country
from tillhouse.money import Price
from tillhouse.pricing.lines import EXEMPT, REVERSE_CHARGED, net_of
from tillhouse.pricing.tax.taxed_parts import base_of, taxed_parts
from tillhouse.sheets.writer import Value, to_csv
from tillhouse.shop import Shop

_MOST_MONTHS = 120
_UNTAXED = {REVERSE_CHARGED: "Reverse charge", EXEMPT: "Exempt"}
_AGES = {"1 to 30 days": 30, "31 to 60 days": 60, "61 to 90 days": 90}
_UNPAID_ORDERS, _NOT_DUE, _OLDEST = "Unpaid orders", "Not yet due", "Over 90 days"


class ReportKind(StrEnum):
    """What can be reported on."""

    INCOME = "income"
    RECEIVABLES = "receivables"
    VAT = "vat"
    RECURRING = "recurring"


@dataclass(frozen=True, slots=True)
class ReportRow:
    """A row of a report: its labels, and its amounts in one currency."""

    labels: tuple[str, ...]
    amounts: tuple[Price, ...]

    @property
    def currency(self) -> str:
        """The currency of its amounts."""
        return self.amounts[0].currency


@dataclass(frozen=True, slots=True)
class Report:
    """A table whose rows have labels and then amounts."""

    label_columns: tuple[str, ...]
    amount_columns: tuple[str, ...]
    rows: Sequence[ReportRow]

    def as_csv(self) -> str:
        """The table, with each row's currency in a column of its own."""
        header = (*self.label_columns, "currency", *self.amount_columns)
        rows: list[list[Value]] = [
            [*r.labels, r.currency, *(each.amount for each in r.amounts)] for r in self.rows
        ]
        return to_csv([header, *rows])


def report_days(shop: Shop, kind: ReportKind, since: date | None, until: date | None) -> Days:
    """Fills in a report's default dates: the quarter for VAT, and twelve months for the rest."""
    today = shop.clock.now().astimezone(shop.catalog.snapshot.store_at(None).zone).date()
    last = Days(since, until).until or max(today, since or today)
    if kind is ReportKind.VAT:
        return Days(since or last.replace(month=last.month - (last.month - 1) % 3, day=1), last)
    return Days(since or last.replace(day=1) - relativedelta(months=11), last)


async def make_report(shop: Shop, kind: ReportKind, days: Days, store: str | None) -> Report:
    """Builds a report. Receivables are always as of today, and MRR always covers all stores."""
    if store and shop.catalog.snapshot.entry("stores", store) is None:
        shop.catalog.snapshot.store(store)
    match kind:
        case ReportKind.INCOME:
            return await _income(days, store)
        case ReportKind.RECEIVABLES:
            return await _aged_receivables(shop.clock.now(), store)
        case ReportKind.VAT:
            return await _vat(days, store)
        case ReportKind.RECURRING:
            return await _mrr(shop, days)


def _prices(currency: str, *minor: int) -> tuple[Price, ...]:
    return tuple(Price.from_minor(int(each), currency) for each in minor)


async def _income(days: Days, store: str | None) -> Report:
    """Sums net income by month and product: invoices less credit notes, without tax."""
    sums = Counter[tuple[str, str, str]]()
    async for sale in sales_on(days, store):
        month, currency = f"{sale.day:%Y-%m}", sale.document.currency
        for line in sale.lines:
            sums[month, line.product, currency] += sale.sign * net_of(line).minor
    rows = [
        ReportRow((month, product), _prices(currency, net))
        for (month, product, currency), net in sorted(sums.items())
        if net
    ]
    return Report(("month", "product"), ("net",), rows)


async def _vat(days: Days, store: str | None) -> Report:
    """Sums VAT by country and rate, in the seller's currency where there is an exchange rate."""
    bases, taxes = Counter[tuple[str, str, str]](), Counter[tuple[str, str, str]]()
    async for sale in sales_on(days, store):
        document = sale.document
        place = taxed_country(document.seller_record, document.buyer_record)
        own: dict[tuple[str, str], list[Price]] = {}
        for part in (part for line in sale.lines for part in taxed_parts(line)):
            rate = _UNTAXED.get(part.category, "Other" if part.amount.is_positive else "No tax")
            key = part.country or place, rate if part.percent is None else f"{part.percent:f}%"
            base, tax = own.get(key) or _prices(document.currency, 0, 0)
            own[key] = [base + base_of(part), tax + part.amount]
        currency = document.home_currency or document.currency
        exchange_rate = document.exchange_rate or Decimal(1)
        for key, amounts in own.items():
            base, tax = (each.convert(currency, exchange_rate).round() for each in amounts)
            bases[*key, currency] += sale.sign * base.minor
            taxes[*key, currency] += sale.sign * tax.minor
    rows = [
        ReportRow(key[:2], _prices(key[2], bases[key], taxes[key]))
        for key in sorted(bases)
        if bases[key] or taxes[key]
    ]
    return Report(("country", "rate"), ("net", "tax"), rows)


async def _aged_receivables(now: datetime, store: str | None) -> Report:
    due = "COALESCE(due_at, issued_at)"
    aged = " ".join(f"WHEN {due} >= ${n} THEN '{age}'" for n, age in enumerate(_AGES, 3))
    sums = await fetch(
        f"""SELECT age, currency, SUM(owed) AS owed FROM (
            SELECT currency, {OWED} AS owed,
            CASE WHEN lapse_at IS NOT NULL THEN '{_UNPAID_ORDERS}'
                WHEN due_at >= $2 OR (due_at IS NULL AND attempts = 0) THEN '{_NOT_DUE}'
                {aged} ELSE '{_OLDEST}' END AS age
            FROM invoice WHERE status = 'open' AND $1 IN ('', store)
        ) unpaid GROUP BY age, currency""",
        store or "",
        now,
        *(now - timedelta(days=days) for days in _AGES.values()),
    )
    owed = {(row["currency"], row["age"]): row["owed"] for row in sums}
    rows = [
        ReportRow((age,), _prices(currency, owed.get((currency, age), 0)))
        for currency in sorted({currency for currency, _ in owed})
        for age in (_UNPAID_ORDERS, _NOT_DUE, *_AGES, _OLDEST)
    ]
    return Report(("age",), ("owed",), rows)


async def _mrr(shop: Shop, days: Days) -> Report:
    """Reports MRR at each month's start and end, with new, expansion, contraction and churn."""
    assert days.since and days.until, "report_days closes both sides"
    zone, first = shop.catalog.snapshot.store_at(None).zone, days.since.replace(day=1)
    count = (days.until.year - first.year) * 12 + days.until.month - first.month + 1
    if count > _MOST_MONTHS:
        raise Refused.because("INVALID_TIME", f"Choose up to {_MOST_MONTHS} months.", "since")
    months = [first + relativedelta(months=n) for n in range(count + 1)]
    starts = [datetime.combine(month, time(), zone).astimezone(UTC) for month in months]
    select = "SELECT currency, SUM(monthly) AS sum{} FROM revenue_change WHERE {} GROUP BY currency"
    mrr = {
        row["currency"]: int(row["sum"])
        for row in await fetch(select.format("", "at < $1"), starts[0])
    }
    by_kind = select.format(", is_resize, monthly > 0 AS is_up", "at >= $1 AND at < $2")
    rows = []
    for month, start, end in zip(months, starts, starts[1:], strict=False):
        moves = {
            (row["currency"], bool(row["is_resize"]), bool(row["is_up"])): int(row["sum"])
            for row in await fetch(f"{by_kind}, is_resize, monthly > 0", start, end)
        }
        for currency in sorted(mrr.keys() | {key[0] for key in moves}):
            kinds = ((False, True), (True, True), (True, False), (False, False))
            moved = [moves.get((currency, *kind), 0) for kind in kinds]
            before = mrr.get(currency, 0)
            mrr[currency] = before + sum(moved)
            amounts = _prices(currency, before, *moved, mrr[currency])
            rows.append(ReportRow((f"{month:%Y-%m}",), amounts))
    return Report(("month",), ("start", "new", "grown", "shrunk", "lost", "end"), rows)
