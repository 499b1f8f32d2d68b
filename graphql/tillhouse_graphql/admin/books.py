"""Auditing and exporting the books, and the reports."""

from datetime import date

import strawberry

from tillhouse.accounting import reports
from tillhouse.accounting.days import Days
from tillhouse.accounting.exports import EXPORTS, Books, ExportSpan
from tillhouse.accounting.journal import journal
from tillhouse.accounting.reports import ReportKind
from tillhouse.checks.books import faults_in_books
from tillhouse.core.roles import Permission
from tillhouse_graphql.common import Money, money
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output

strawberry.enum(
    Books, description="What to export: invoices with credit notes, or payments with refunds."
)
strawberry.enum(ReportKind, description="A report. RECURRING is monthly recurring revenue (MRR).")


@output
class ReportRow:
    """A row of a report, with its amounts in one currency."""

    labels: list[str] = doc("One for each of the label columns.")
    amounts: list[Money] = doc("One for each of the amount columns.")


@output
class Report:
    """A table whose rows have labels and then amounts."""

    label_columns: list[str] = doc("The label headings, such as month and product.")
    amount_columns: list[str] = doc("The amount headings, such as net and tax.")
    rows: list[ReportRow] = doc("The rows, in order.")
    csv: str = doc("The same table as CSV.")


class Queries:
    @for_admins(staff_need=Permission.READ_BOOKS)
    async def check_books(self, info: Info) -> list[str]:
        """Admin. Lists inconsistencies in the books, like `tillhouse check`. Empty if none."""
        return [fault async for fault in faults_in_books(info.context.shop)]

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def books_csv(
        self,
        books: Books,
        since: date | None = None,
        until: date | None = None,
        store_days: bool = False,
    ) -> str:
        """Admin. Exports invoices or payments as CSV. Dates are in UTC unless `storeDays`."""
        span = ExportSpan(since, until, store_days)
        return "".join([text async for text in EXPORTS[books](span)])

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def journal(
        self, info: Info, since: date | None = None, until: date | None = None
    ) -> str:
        """Admin. Exports the double-entry journal for Beancount. Both dates are included."""
        return "".join([text async for text in journal(info.context.shop, Days(since, until))])

    @for_admins(staff_need=Permission.READ_BOOKS)
    async def report(
        self,
        info: Info,
        kind: ReportKind,
        since: date | None = None,
        until: date | None = None,
        store: str | None = None,
    ) -> Report:
        """Admin. Runs a report. By default, VAT covers this quarter, and income and MRR a year."""
        days = reports.report_days(info.context.shop, kind, since, until)
        made = await reports.make_report(info.context.shop, kind, days, store)
        return Report(
            label_columns=list(made.label_columns),
            amount_columns=list(made.amount_columns),
            rows=[
                ReportRow(labels=list(row.labels), amounts=list(map(money, row.amounts)))
                for row in made.rows
            ],
            csv=made.as_csv(),
        )
