"""Price sheets, and the price explanation."""

import asyncio

from starlette.responses import Response

from tillhouse.catalog.entries.tld import ACTIONS
from tillhouse.catalog.price_sheets.export_prices import export_prices, search_price_list
from tillhouse.catalog.price_sheets.import_prices import import_prices
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.db.paging import page_of_list
from tillhouse.pricing.explain import PriceQuestion, explain_price
from tillhouse.sheets.reader import SheetOptions
from tillhouse.sheets.writer import to_csv
from tillhouse.web.admin.catalog.entries import TITLES
from tillhouse.web.admin.typed_values import (
    CHOOSE_SHEET,
    preview_of,
    typed_time,
    typed_whole,
    uploaded_file,
)
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import EVERY_ROLE, Pages, download, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.form("/admin/catalog/price_lists/{key}/rows", EVERY_ROLE)
async def price_list_rows(visit: Visit) -> Response:
    """Shows a price list's rows, and imports a sheet of them after a preview."""
    entry = or_404(visit.catalog.entry("price_lists", visit.url.segment("key")), "price list")
    changes, previewed = None, ""
    if visit.is_post:
        with visit.noting_problems():
            prune, decimal = visit.posted("prune"), visit.posted("decimal")
            data = await uploaded_file(visit, CHOOSE_SHEET)
            previewed, confirmed = preview_of(visit, data, prune, decimal)
            shop, caller, options = visit.shop, visit.caller, SheetOptions.named(decimal)
            changes = await import_prices(
                shop, caller, data, entry.key, options, prune=bool(prune), dry_run=not confirmed
            )
            if confirmed:
                return redirect(
                    visit, visit.request.url.path, f"Imported. Rows changed: {len(changes):,}."
                )
    if visit.is_htmx:
        return render(visit, "admin/price_preview.html", changes=changes, previewed=previewed)
    rows = search_price_list(visit.catalog, entry.key, visit.url.search)
    return render(
        visit,
        "admin/price_rows.html",
        entry=entry,
        section="price_lists",
        titles=TITLES["price_lists"],
        page=page_of_list(rows, visit.url.paging()),
        changes=changes,
        previewed=previewed,
    )


@pages.get("/admin/prices.csv", EVERY_ROLE)
async def price_sheet(visit: Visit) -> Response:
    """Downloads the matrices or a price list as CSV."""
    text = await asyncio.to_thread(
        to_csv, export_prices(visit.catalog, visit.url.query("list") or None)
    )
    return download(text.encode("utf-8-sig"), "prices.csv")


@pages.get("/admin/explain", EVERY_ROLE)
async def explain(visit: Visit) -> Response:
    """Explains a price: which resolver decided it, and why."""
    steps, query = None, visit.url.query
    choice = query("choice") or f"{query('option').strip()} {query('value').strip()}".strip()
    option, _, value = choice.partition(" ")
    if product := visit.url.query("product").strip():
        if query("customer").strip():
            visit.caller.check_role(Permission.READ_CUSTOMERS)
        with visit.noting_problems():
            question = PriceQuestion(
                product,
                visit.url.query("cycle"),
                visit.url.query("currency") or None,
                typed_whole(visit.url.query("quantity") or "1", "quantity"),
                option,
                value,
                visit.url.query("store"),
                visit.url.query("customer").strip(),
                typed_time(visit, "at"),
            )
            steps = await explain_price(visit.shop, question)
    return render(
        visit,
        "admin/explain.html",
        steps=steps,
        choice=choice,
        choices=_priced_choices(visit),
        currencies={"": "The store's first"} | {code: code for code in visit.catalog.currencies},
    )


def _priced_choices(visit: Visit) -> dict[str, str]:
    choices = {"": "None: the product itself"}
    for group in visit.catalog.option_groups.values():
        for option in group.live_options:
            values = option.live_values.values()
            own = {f"{option.key} {each.key}": f"{option.name}: {each.name}" for each in values}
            choices |= own or {option.key: option.name}
    for tld in visit.catalog.tlds.values():
        choices |= {
            f"{each} {tld.key}": f"{tld.name}: {each}" for each in ACTIONS if getattr(tld, each)
        }
    return choices
