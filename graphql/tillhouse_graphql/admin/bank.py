"""Bank statements."""

import base64
from datetime import date
from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.banking import models
from tillhouse.banking.assign_entry import assign_entry, ignore_entry
from tillhouse.banking.import_statement import BankOutcome, import_statement
from tillhouse.banking.invoice_numbers import NumberFinder
from tillhouse.banking.match_entry import suggestions
from tillhouse.banking.models import BankEntryStatus
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.db.paging import newest_first
from tillhouse.sheets.reader import SheetOptions
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.common import Money, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, connection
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

strawberry.enum(BankEntryStatus, description="Where an imported entry stands.")
strawberry.enum(BankOutcome, description="KNOWN was imported before. SKIPPED is no booked credit.")


async def _finder_for(keys: list[None]) -> dict[None, NumberFinder]:
    return {None: await NumberFinder.of_shop()}


@output
class BankEntry:
    """Money that a statement says has arrived, or below zero, that the bank has sent back."""

    row: strawberry.Private[models.BankEntry]
    id: strawberry.ID = doc("Its id in this shop.")
    booked_on: date = doc("The bank's booking day.")
    amount: Money = doc("Below zero for a reversal.")
    payer: str = doc("May be empty.")
    text: str = doc("What the payer wrote.")
    status: BankEntryStatus = doc("Where it stands.")
    note: str = doc("Why it waits, or what it was booked to.")

    @classmethod
    def of(cls, row: models.BankEntry) -> "BankEntry":
        """Converts the shop's own entry to this type."""
        return from_attributes(cls, row, row=row, amount=money(row.price))

    @resolver
    async def suggestions(self, info: Info) -> list[Invoice]:
        """The invoices that it may be for, likeliest first. Empty once it is booked."""
        finder = await info.context.load(_finder_for, None)
        return [Invoice.of(each) for each in await suggestions(self.row, finder)]


@output
class StatementEntry:
    """An entry of a file, with what became of it."""

    booked_on: date | None = doc("Null until the bank has booked it.")
    amount: Money = doc("Below zero for a debit.")
    payer: str = doc("May be empty.")
    text: str = doc("What the payer wrote.")
    outcome: BankOutcome = doc("What was done, or in a dry run would be.")
    note: str = doc("Why, or to which invoices.")


@output
class BankImport:
    """What an import did."""

    entries: list[StatementEntry] = doc("Every entry of the file, in order.")


@input_type
class BankStatementInput:
    """A CAMT.053, MT940, CSV or xlsx file."""

    base64: str = doc("The file's bytes.")
    currency: str | None = optional_input("For a CSV that names none.")
    decimal: str | None = optional_input("point or comma, if a CSV leaves it open.")
    dates: str | None = optional_input("dmy or mdy, if a CSV leaves it open.")
    dry_run: bool = doc("Only say what would be done.", default=False)


BankImportResult = Annotated[BankImport | Refusal, result_union("BankImportResult")]
BankEntryResult = Annotated[BankEntry | Refusal, result_union("BankEntryResult")]


@output
class BankQueries:
    """This module's fields of Query."""

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def bank_entries(
        self,
        search: str | None = None,
        status: BankEntryStatus | None = None,
        first: int = 20,
        after: str | None = None,
    ) -> Connection[BankEntry]:
        """Admin. Imported entries, newest first."""
        rows = lists.bank_entries(search, status)
        return connection(await newest_first(rows, first, after), BankEntry.of)


@output
class BankMutations:
    """This module's fields of Mutation."""

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def import_bank_statement(
        self, info: Info, input: BankStatementInput
    ) -> BankImportResult:
        """Admin. Like `tillhouse bank import`. Nothing is booked twice."""
        try:
            data = base64.b64decode("".join(input.base64.split()), validate=True)
        except ValueError:
            raise Refused.because("UNREADABLE_FILE", "This is not Base64.", "base64") from None
        shop, caller = info.context.shop, info.context.caller
        options = SheetOptions.named(input.decimal or "", input.dates or "")
        imported = await import_statement(
            shop, caller, data, options, input.currency, dry_run=input.dry_run
        )
        entries = [
            StatementEntry(
                booked_on=each.day,
                amount=money(each.entry.amount),
                payer=each.entry.payer,
                text=each.entry.text,
                outcome=each.outcome,
                note=each.note,
            )
            for each in imported
        ]
        return BankImport(entries=entries)

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def assign_bank_entry(
        self, info: Info, entry: strawberry.ID, invoices: list[str], reinstate: bool = False
    ) -> BankEntryResult:
        """Admin. Books it on invoices, by id or number. Each gets what it is owed, and the last
        the rest. `reinstate` brings back a lapsed order among them."""
        shop, caller = info.context.shop, info.context.caller
        return BankEntry.of(await assign_entry(shop, caller, entry, invoices, reinstate=reinstate))

    @for_admins(staff_need=Permission.MOVE_MONEY)
    async def ignore_bank_entry(self, info: Info, entry: strawberry.ID) -> BankEntryResult:
        """Admin. For money that is none of the shop's."""
        return BankEntry.of(await ignore_entry(info.context.shop, info.context.caller, entry))
