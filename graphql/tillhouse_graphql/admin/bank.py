"""Bank statements."""

import base64
from datetime import date
from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.banking import models
from tillhouse.banking.assign_entry import assign_entry, ignore_entry
from tillhouse.banking.csv.columns import ColumnMapping
from tillhouse.banking.csv.headings import Meaning
from tillhouse.banking.import_statement import import_statement
from tillhouse.banking.imported import BankOutcome
from tillhouse.banking.invoice_numbers import NumberFinder
from tillhouse.banking.match_entry import suggestions
from tillhouse.banking.models import BankEntryStatus
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.db.paging import Paging
from tillhouse.payments import models as payment_models
from tillhouse.sheets.reader import SheetOptions
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.payments import Payment
from tillhouse_graphql.batches import load_children
from tillhouse_graphql.common import ChangesMore, Money, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    input_type,
    optional_input,
    output,
    resolver,
    result_union,
)

strawberry.enum(BankEntryStatus, description="A bank transaction's status. WAITING is unmatched.")
strawberry.enum(
    BankOutcome,
    description="WAITING is unmatched, KNOWN was imported before, SKIPPED is no booked credit.",
)
strawberry.enum(
    Meaning,
    name="BankColumnMeaning",
    description="What a column of a CSV holds. CREDIT is money in, DEBIT is money out, and "
    "DIRECTION says which an AMOUNT is.",
)


async def _finder_for(keys: list[None]) -> dict[None, NumberFinder]:
    return {None: await NumberFinder.of_shop()}


@output
class BankEntry:
    """An imported bank transaction: an incoming payment, or if negative its reversal."""

    row: strawberry.Private[models.BankEntry]
    id: strawberry.ID = doc("Its id in this shop.")
    booked_on: date = doc("The bank's booking date.")
    amount: Money = doc("The amount. Negative for a reversal.")
    payer: str = doc("The payer's name. May be empty.")
    text: str = doc("The payment reference that the payer wrote.")
    status: BankEntryStatus = doc("Whether it is unmatched, booked on invoices, or ignored.")
    note: str = doc("Why it is unmatched, or what it was booked on.")

    @classmethod
    def of(cls, row: models.BankEntry) -> "BankEntry":
        """Converts the entry to its API type."""
        return from_attributes(cls, row, row=row, amount=money(row.price))

    @resolver
    async def payments(self, info: Info) -> list[Payment]:
        """The payments that it was booked as."""
        rows = await load_children(info, payment_models.Payment, "bank_entry_id", self.row.id)
        return [Payment.of(row) for row in rows]

    @resolver
    async def suggestions(self, info: Info) -> list[Invoice]:
        """The invoices that it may pay, likeliest first. Empty once it is booked."""
        finder = await info.context.load(_finder_for, None)
        return [Invoice.of(each) for each in await suggestions(self.row, finder)]


@output
class StatementEntry:
    """A transaction in a bank statement, with the result of importing it."""

    booked_on: date | None = doc(
        "The booking date. Null if the bank has not booked it, or gives none."
    )
    amount: Money = doc("The amount. Negative for a debit.")
    payer: str = doc("The payer's name. May be empty.")
    text: str = doc("The payment reference that the payer wrote.")
    outcome: BankOutcome = doc("What was done, or in a dry run would be.")
    note: str = doc("The reason for the outcome, or the invoices that it paid.")


@output
class BankImport(ChangesMore):
    """The result of importing a bank statement."""

    entries: list[StatementEntry] = doc("Every entry of the file, in order.")
    total_in: list[Money] = doc("The money that came in, in each currency.")
    total_out: list[Money] = doc("The money that went out, in each currency and without a sign.")
    warnings: list[str] = doc("Says which statements' entries do not add up to their balances.")


@input_type
class BankColumnInput:
    """What one column of a CSV or xlsx file holds."""

    column: str = doc("Its heading, or its number from 1.")
    meaning: Meaning = doc("What it holds. Several columns may be TEXT or IGNORE.")


@input_type
class BankStatementInput:
    """A bank statement, as a CAMT.053, MT940, OFX, CSV or xlsx file."""

    base64: str = doc("The file's content, in Base64.")
    currency: str | None = optional_input("The currency, for a CSV that names none.")
    decimal: str | None = optional_input("The decimal mark of an ambiguous CSV: point or comma.")
    dates: str | None = optional_input("The date order of an ambiguous CSV: dmy or mdy.")
    encoding: str | None = optional_input("For a file that is not Unicode, such as cp1250.")
    columns: list[BankColumnInput] | None = optional_input(
        "Which column is which, where the headings do not say. It is remembered for that layout."
    )
    credit_marks: list[str] | None = optional_input(
        "The values of the DIRECTION column that mean money coming in. All others mean out."
    )
    dry_run: bool = doc("Previews the import, and saves nothing.", default=False)


BankImportResult = Annotated[BankImport | Refusal, result_union("BankImportResult")]
BankEntryResult = Annotated[BankEntry | Refusal, result_union("BankEntryResult")]


class Queries:
    @for_admins(staff_need=Permission.READ_BOOKS)
    async def bank_entries(
        self,
        info: Info,
        paging: Paging,
        search: str | None = None,
        status: BankEntryStatus | None = None,
    ) -> Connection[BankEntry]:
        """Admin. Lists imported bank transactions, newest first."""
        rows = lists.bank_entries(info.context.caller, search, status)
        return await newest_rows(rows, BankEntry.of, paging)


class Mutations:
    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def import_bank_statement(
        self, info: Info, input: BankStatementInput
    ) -> BankImportResult:
        """Admin. Imports a bank statement and matches it to invoices. Nothing is booked twice."""
        try:
            data = base64.b64decode("".join(input.base64.split()), validate=True)
        except ValueError:
            raise Refused.because("UNREADABLE_FILE", "This is not Base64.", "base64") from None
        shop, caller = info.context.shop, info.context.caller
        options = SheetOptions.named(input.decimal or "", input.dates or "", input.encoding)
        columns = tuple((each.column, each.meaning) for each in input.columns or ())
        mapping = ColumnMapping(columns, tuple(input.credit_marks or ()))
        imported = await import_statement(
            shop, caller, data, options, input.currency, mapping, dry_run=input.dry_run
        )
        entries = [
            from_attributes(
                StatementEntry, e.entry, booked_on=e.day, outcome=e.outcome, note=e.note
            )
            for e in imported.entries
        ]
        return BankImport(
            entries=entries,
            total_in=list(map(money, imported.total_in)),
            total_out=list(map(money, imported.total_out)),
            warnings=imported.warnings,
        )

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def assign_bank_entry(
        self, info: Info, entry: strawberry.ID, invoices: list[str], reinstate: bool = False
    ) -> BankEntryResult:
        """Admin. Books a bank transaction on invoices, by id or number. Each gets its balance, and
        the last gets the rest. `reinstate` reinstates an expired order among them."""
        shop, caller = info.context.shop, info.context.caller
        return BankEntry.of(await assign_entry(shop, caller, entry, invoices, reinstate=reinstate))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def ignore_bank_entry(self, info: Info, entry: strawberry.ID) -> BankEntryResult:
        """Admin. Ignores a bank transaction that is not a payment to the shop."""
        return BankEntry.of(await ignore_entry(info.context.shop, info.context.caller, entry))
