"""Domains, and the grid of TLDs."""

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.admin.lists import ServiceConcern
from tillhouse.catalog.editing.change_catalog import change_catalog
from tillhouse.catalog.entries.base.entry import Document
from tillhouse.catalog.entries.tld import ACTIONS
from tillhouse.catalog.price_sheets.tld_sheet import export_tlds, import_tlds
from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.roles import Permission
from tillhouse.db.paging import page_of_list
from tillhouse.domains import staff_tasks
from tillhouse.domains.models import PollQueue
from tillhouse.domains.search import tlds_without_rdap
from tillhouse.domains.sync.read_messages import fetch_messages
from tillhouse.sheets.reader import SheetOptions
from tillhouse.sheets.writer import to_csv
from tillhouse.web.admin.edit_session import EditSession
from tillhouse.web.admin.typed_values import (
    CHOOSE_SHEET,
    amount_text,
    preview_of,
    typed_price,
    uploaded_file,
)
from tillhouse.web.responses import redirect, render, render_list
from tillhouse.web.routing import EVERY_ROLE, Pages, download
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.get("/admin/domains", Permission.READ_CUSTOMERS)
async def domain_list(visit: Visit) -> Response:
    """Lists and searches domains."""
    rows = lists.domains(visit.url.search, visit.url.status_filter(ServiceConcern))
    page = await visit.url.page_of(rows.select_related("subscription__customer"))
    tasks = {each.id: await staff_tasks.task_of(visit.shop, each) for each in page.rows}
    return render(
        visit,
        "admin/domains.html",
        page=page,
        concerns=ServiceConcern,
        tasks=tasks,
        has_poll_queue=await PollQueue.exists(),
    )


@pages.form("/admin/domains/messages", Permission.READ_CUSTOMERS)
async def registrar_messages(visit: Visit) -> Response:
    """Lists the messages from the registrars' poll queues, and fetches new ones."""
    if visit.is_post:
        await fetch_messages(visit.shop, visit.caller)
        return redirect(visit, visit.url.here, "New messages will be here in a moment.")
    rows = lists.registrar_messages(visit.url.search)
    failing = await PollQueue.filter(tries__gt=0).order_by("registrar")
    return await render_list(visit, "admin/registrar_messages.html", rows, failing=failing)


@pages.form("/admin/tlds", EVERY_ROLE)
async def tld_grid(visit: Visit) -> Response:
    """Edits the TLDs' prices in one currency."""
    currencies = visit.catalog.currencies
    currency = next((c for c in currencies if c == visit.url.query("in")), currencies[0])
    entries = lists.entries(visit.catalog, "tlds", visit.url.search, False)
    page = page_of_list(entries, visit.url.paging())
    editing = EditSession(
        {
            f"{entry.key}.{action}": amount_text(visit, getattr(entry, action).get(currency))
            for entry in page.rows
            for action in ACTIONS
        }
    )
    if visit.is_post:
        with visit.noting_problems():
            editing = EditSession.of(visit, editing.current)
            await change_catalog(visit.shop, visit.caller, _edited_prices(visit, editing, currency))
            return redirect(visit, visit.url.here, "Saved.")
    return render(
        visit,
        "admin/tlds.html",
        page=page,
        editing=editing,
        actions=ACTIONS,
        currency=currency,
        currencies=currencies,
        without_rdap=await tlds_without_rdap(visit.shop),
    )


def _edited_prices(visit: Visit, editing: EditSession, currency: str) -> Document:
    tlds: Document = {}
    problems: list[Problem] = list(editing.conflicts)
    for name, text in editing.edited.items():
        key, _, action = name.rpartition(".")
        try:
            amount = text.strip() and typed_price(visit, name, currency).amount
            tlds.setdefault(key, {})[action] = {currency: amount}
        except Refused as refusal:
            problems += refusal.problems
    if problems:
        raise Refused(*problems)
    return {"tlds": tlds}


@pages.form("/admin/tlds/import", Permission.EDIT_CATALOG)
async def import_tld_sheet(visit: Visit) -> Response:
    """Imports a sheet of TLDs after a preview."""
    changes, previewed = None, ""
    if visit.is_post:
        with visit.noting_problems():
            decimal = visit.posted("decimal")
            data = await uploaded_file(visit, CHOOSE_SHEET)
            previewed, confirmed = preview_of(visit, data, decimal)
            changes = await import_tlds(
                visit.shop, visit.caller, data, SheetOptions.named(decimal), dry_run=not confirmed
            )
            if confirmed:
                return redirect(
                    visit, "/admin/tlds", f"Imported. Values changed: {len(changes):,}."
                )
    template = "admin/price_preview.html" if visit.is_htmx else "admin/tld_import.html"
    return render(visit, template, changes=changes, previewed=previewed)


@pages.get("/admin/tlds.csv", EVERY_ROLE)
async def tld_sheet(visit: Visit) -> Response:
    """Downloads the TLDs as CSV."""
    return download(to_csv(export_tlds(visit.catalog)).encode("utf-8-sig"), "tlds.csv")
