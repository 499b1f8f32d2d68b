"""Importing subscriptions from a spreadsheet, without billing anyone twice."""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass

from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.base.values import MAX_QUANTITY
from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.price_sheets.read_rows import KeyFinder
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.details import CustomerDetails, check_details, new_customer
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.db.audit import record_change
from tillhouse.money.parsing import UNIT_PRICE_DIGITS
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.selection import OptionRequest
from tillhouse.sheets.dates import DateReader
from tillhouse.sheets.file_limits import MOST_SUBSCRIPTIONS, check_limit
from tillhouse.sheets.numbers import NumberReader
from tillhouse.sheets.reader import (
    CellError,
    Progress,
    Row,
    RowErrors,
    Sheet,
    SheetOptions,
    half_width,
    read_sheet,
)
from tillhouse.shop import Shop
from tillhouse.subscriptions.create import (
    SubscriptionRequest,
    initial_billing_state,
    start_subscription,
)
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.state.billing import BillingState

REQUIRED = ("email", "name", "cycle", "paid_until")
COLUMNS = (
    *REQUIRED, "product", "options", "description", "unit_price", "currency", "quantity",
    "starts_at", "ends_at", "country", "region", "store", "language", "payment", "reference",
)  # fmt: skip
_TICKED = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


@dataclass(frozen=True, slots=True)
class ImportedRow:
    """One row of a sheet of subscriptions, read and priced."""

    key: str
    details: CustomerDetails
    store: Store
    request: SubscriptionRequest
    billing: BillingState

    def __str__(self) -> str:
        plan, until = self.billing.plan, self.billing.billed_until.astimezone(self.billing.zone)
        who = f"{self.details.name} <{self.details.email}>"
        return f"+ {who}: {plan.name}, {plan.price} {plan.cycle.key}, paid until {until:%F %R}"


async def import_subscriptions(
    shop: Shop,
    caller: Caller,
    data: bytes,
    options: SheetOptions,
    *,
    dry_run: bool = False,
    bill_past: bool = False,
    progress: Progress | None = None,
) -> list[ImportedRow]:
    """Imports subscriptions from a spreadsheet, all or nothing.

    Rows that were imported before are skipped. A paid-until date in the past would be billed at
    once, so it needs `bill_past`.
    """
    caller.check_role(Permission.MOVE_MONEY)
    # A wrong guess at the encoding would garble customers' names.
    sheet = read_sheet(data, COLUMNS, REQUIRED, options, guess_encoding=False)
    check_limit(len(sheet.rows), MOST_SUBSCRIPTIONS, "rows")
    reader = _RowReader(shop, await shop.catalog.fresh(), sheet, options)
    row_errors, new_rows = RowErrors(), []
    for done, row in enumerate(sheet.rows):
        if progress and not done % 100:
            progress(done, len(sheet.rows))
        try:
            imported = await reader.read(row)
            if await Subscription.get_or_none(import_key=imported.key):
                continue
            if imported.billing.billed_until < shop.clock.now() and not bill_past:
                raise CellError(
                    "paid_until", "has passed. To bill the time since, pass --bill-past"
                )
            new_rows.append(imported)
        except CellError as fault:
            row_errors.add(row.number, fault.column, str(fault))
        except Refused as refusal:
            for problem in refusal.problems:
                column = re.sub("[A-Z]", lambda upper: f"_{upper[0].lower()}", problem.field or "")
                row_errors.add(row.number, column.partition(".")[0], problem.message)
    row_errors.raise_any()
    if new_rows and not dry_run:
        async with in_transaction():
            for imported in new_rows:
                customer = await _find_or_create_account(shop, imported.details)
                await start_subscription(
                    shop, customer, imported.store, imported.billing, imported.request, imported.key
                )
            after = {
                "count": len(new_rows),
                "first": [str(each) for each in new_rows[:100]],
            }
            await record_change(
                shop.clock, caller, "subscription.import", "subscriptions", None, after
            )
    return new_rows


async def _find_account(details: CustomerDetails) -> Customer | None:
    return await Customer.get_or_none(login=details.email.lower())


async def _find_or_create_account(shop: Shop, details: CustomerDetails) -> Customer:
    if existing := await _find_account(details):
        return await lock_customer(existing.id)
    customer = new_customer(details, shop.clock.now())
    customer.login, customer.email_verified = customer.email_key, True
    await customer.save()
    return customer


class _RowReader:
    def __init__(self, shop: Shop, catalog: Catalog, sheet: Sheet, options: SheetOptions) -> None:
        self._shop, self._catalog = shop, catalog
        self._numbers = NumberReader(sheet.rows, ("unit_price", "quantity"), options)
        self._dates = DateReader(sheet.rows, ("paid_until", "starts_at", "ends_at"), options)
        self._keys = {
            "product": KeyFinder("product", catalog.products),
            "cycle": KeyFinder("cycle", catalog.cycles),
            "store": KeyFinder("store", catalog.stores),
            "payment": KeyFinder("payment", ("card", "bank_transfer"), "this importer"),
        }
        self._seen: Counter[str] = Counter()

    def _key(self, row: Row, column: str) -> str:
        return self._keys[column].find(row.text(column)) if column in row.cells else ""

    async def read(self, row: Row) -> ImportedRow:
        details = check_details(
            CustomerDetails(
                row.text("email"),
                row.text("name"),
                country=row.text("country"),
                region=row.text("region"),
            )
        )
        existing = await _find_account(details)
        if existing and not existing.email_verified:
            raise CellError(
                "email", "has an account that is not verified, so it may be someone else's"
            )
        store = self._catalog.stores.get(self._key(row, "store")) or self._catalog.store_at(None)
        language = row.text("language") and KeyFinder("language", store.languages, store.name).find(
            row.text("language")
        )
        context = PriceContext.now(self._shop, store, existing, language=language)
        currency = context.currency(half_width(row.text("currency")) or None)
        product = self._key(row, "product")
        price = self._numbers.price(row, "unit_price", currency, UNIT_PRICE_DIGITS)
        if "paid_until" not in row.cells:
            raise CellError("paid_until", "is empty")
        if not product and "description" not in row.cells:
            raise CellError("product", "is empty, and so is description")
        request = SubscriptionRequest(
            cycle=self._key(row, "cycle"),
            product=product,
            name=row.text("description"),
            unit_price=price.amount if price else None,
            currency=currency,
            quantity=self._numbers.whole(row, "quantity", 1, MAX_QUANTITY),
            options=self._options(product, row.text("options")),
            starts_at=self._dates.instant(row, "starts_at", store.zone),
            paid_until=self._dates.instant(row, "paid_until", store.zone),
            ends_at=self._dates.instant(row, "ends_at", store.zone),
            bank_transfer=self._key(row, "payment") == "bank_transfer",
            language=language,
        )
        billing = await initial_billing_state(context, request)
        return ImportedRow(
            self._import_key(row, details, request), details, store, request, billing
        )

    def _import_key(self, row: Row, details: CustomerDetails, request: SubscriptionRequest) -> str:
        """Identifies a row across imports: by its reference, or by customer, plan and repeat."""
        reference = row.text("reference")
        identity = repr(
            reference or (details.email.lower(), request.product or request.name, request.cycle)
        )
        self._seen[identity] += 1
        if reference and self._seen[identity] > 1:
            raise CellError("reference", "is used by an earlier row too")
        return hashlib.sha256(f"{identity}:{self._seen[identity]}".encode()).hexdigest()

    def _options(self, product: str, text: str) -> tuple[OptionRequest, ...]:
        """Reads options written like `disk=50gb backups=yes ips=3 domain=example.com`."""
        known = (
            {o.key: o for o in self._catalog.options_of(self._catalog.products[product])}
            if product
            else {}
        )
        requests = []
        for pair in filter(None, re.split(r"[\s,;]+", re.sub(r"\s*=\s*", "=", text))):
            key, _, answer = pair.partition("=")
            option = known[KeyFinder("options", known, product or "this row").find(key)]
            if option.has_values:
                requests.append(
                    OptionRequest(
                        option.key, value=KeyFinder("options", option.live_values, key).find(answer)
                    )
                )
            elif option.type == "checkbox" and answer.lower() in _TICKED:
                requests.append(OptionRequest(option.key, checked=_TICKED[answer.lower()]))
            elif option.type == "quantity" and re.fullmatch("[0-9]{1,10}", answer):
                requests.append(OptionRequest(option.key, quantity=int(answer)))
            elif option.type == "secret":
                raise CellError(
                    "options", f"{option.key} is a secret, which a sheet should not hold"
                )
            elif option.is_typed and "=" not in answer:
                requests.append(OptionRequest(option.key, text=answer))
            else:
                raise CellError("options", f"{pair[:70]!r} does not suit a {option.type} option")
        return tuple(requests)
