"""Bank statements: uploading one, and assigning its unmatched transactions."""

import re
from typing import Any

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.banking.assign_entry import assign_entry, ignore_entry
from tillhouse.banking.csv.columns import ColumnMapping, Columns
from tillhouse.banking.csv.headings import Meaning
from tillhouse.banking.import_statement import import_statement, open_file
from tillhouse.banking.imported import BankOutcome
from tillhouse.banking.invoice_numbers import NumberFinder
from tillhouse.banking.match_entry import suggestions
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.orders.reinstate_order import expired_order_of
from tillhouse.payments.models import Payment
from tillhouse.sheets.reader import SheetOptions
from tillhouse.web.admin.typed_values import preview_of, uploaded_file
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.form("/admin/bank", Permission.READ_BOOKS)
async def bank_statements(visit: Visit) -> Response:
    """Lists the imported entries, and imports a statement after a preview."""
    imported, previewed, columns = None, "", None
    if visit.is_post:
        visit.caller.check_role(Permission.MOVE_MONEY)
        with visit.noting_problems():
            decimal, dates, currency = map(visit.posted, ("decimal", "dates", "currency"))
            data = await uploaded_file(visit, "Choose a statement.")
            options, mapping = SheetOptions.named(decimal, dates), None
            if isinstance(opened := await open_file(data, options), Columns):
                mapping = _chosen_mapping(visit, opened)
                columns = Columns(opened.table, mapping) if mapping else opened
            previewed, confirmed = preview_of(visit, data, decimal, dates, currency, mapping)
            imported = await import_statement(
                visit.shop, visit.caller, data, options, currency, mapping, dry_run=not confirmed
            )
            if confirmed:
                booked, waiting = map(imported.count, (BankOutcome.BOOKED, BankOutcome.WAITING))
                return redirect(visit, "/admin/bank", f"Booked: {booked}. Waiting: {waiting}.")
    preview: dict[str, Any] = {"imported": imported, "previewed": previewed, "columns": columns}
    if visit.is_htmx:
        return render(visit, "admin/bank_preview.html", **preview)
    rows = lists.bank_entries(
        visit.caller, visit.url.search, visit.url.status_filter(BankEntryStatus)
    )
    return await render_list(
        visit,
        "admin/bank.html",
        rows,
        statuses=BankEntryStatus,
        currencies={"": "As the file says"} | {code: code for code in visit.catalog.currencies},
        **preview,
    )


def _chosen_mapping(visit: Visit, shown: Columns) -> ColumnMapping | None:
    """What the admin chose for this file's columns, unless that is what the page proposed."""
    if visit.posted("layout") != shown.table.layout:
        return None
    posted = ((index, visit.posted(f"column.{index}")) for index in range(shown.table.width))
    meanings = {index: Meaning(each) for index, each in posted if each in list(Meaning)}
    marks = tuple(filter(None, (each.strip() for each in visit.posted("creditMarks").split(","))))
    if (meanings, marks) == (shown.meanings, shown.mapping.credit_marks):
        return None
    return ColumnMapping(tuple((str(index + 1), each) for index, each in meanings.items()), marks)


@pages.form("/admin/bank/{id}", Permission.READ_BOOKS)
async def bank_entry(visit: Visit) -> Response:
    """Shows a bank transaction with the invoices that it may pay, and books or ignores it."""
    shop, caller, key = visit.shop, visit.caller, visit.url.segment("id")
    entry = await owned_or_404(visit, BankEntry)
    if visit.is_post:
        with visit.noting_problems():
            if visit.posted("action") == "ignore":
                await ignore_entry(shop, caller, key)
                return redirect(visit, "/admin/bank?status=waiting", "Ignored.")
            typed = (each.strip() for each in re.split("[,;]", visit.posted("invoices")))
            chosen = [*map(str, visit.form.getlist("invoice")), *filter(None, typed)]
            entry = await assign_entry(
                shop, caller, key, chosen, reinstate=bool(visit.posted("reinstate"))
            )
            return redirect(visit, "/admin/bank?status=waiting", f"Booked {entry.note}.")
    suggested = await suggestions(entry, await NumberFinder.of_shop())
    return render(
        visit,
        "admin/bank_entry.html",
        entry=entry,
        suggested=suggested,
        of_expired_orders=[each for each in suggested if await expired_order_of(each)],
        payments=await Payment.filter(bank_entry_id=entry.id)
        .select_related("invoice")
        .order_by("id"),
    )
