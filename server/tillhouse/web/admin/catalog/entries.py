"""Listing and editing the catalogue's entries."""

import re
import unicodedata
from collections.abc import Mapping
from itertools import islice
from typing import Any

from starlette.responses import Response

from tillhouse.admin import lists
from tillhouse.catalog.editing.change_catalog import change_catalog
from tillhouse.catalog.editing.warnings import missing_images, warnings_about
from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.entries.base.values import is_key
from tillhouse.catalog.entries.option import Option, OptionValue
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.sections import OWNERS_SECTIONS, SECTIONS
from tillhouse.catalog.entries.tld import tld_key
from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.db.paging import page_of_list
from tillhouse.outbox.webhooks import reveal_signing_secret
from tillhouse.pricing.resolver_failures import failing_products
from tillhouse.pricing.stock import stock_left
from tillhouse.provisioning.manage_service import reveal_server_secret
from tillhouse.web.admin.catalog.choices import locale_names
from tillhouse.web.admin.catalog.entry_form import EntryForm
from tillhouse.web.admin.catalog.grid import Grid, nest_under
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import EVERY_ROLE, Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)

# No key starts with an underscore.
NEW = "_new"
_MOST_WARNINGS = 10
TITLES = {
    "products": ("Products", "product"),
    "categories": ("Categories", "category"),
    "option_groups": ("Configurable options", "option group"),
    "price_lists": ("Price lists", "price list"),
    "coupons": ("Coupons", "coupon"),
    "tax_rates": ("Tax rates", "tax rate"),
    "schedules": ("Billing schedules", "billing schedule"),
    "customer_groups": ("Customer groups", "customer group"),
    "stores": ("Stores", "store"),
    "servers": ("Servers", "server"),
    "registrars": ("Registrars", "registrar"),
    "tlds": ("TLDs", "TLD"),
    "webhooks": ("Webhooks", "webhook"),
    "formats": ("Number formats", "number format"),
}


def _needed_for_catalog(parameters: Mapping[str, str]) -> Permission | None:
    if parameters.get("section") in OWNERS_SECTIONS:
        return Permission.MANAGE_SHOP
    return Permission.EDIT_CATALOG if NEW in parameters.values() else EVERY_ROLE


def _require_section(visit: Visit) -> str:
    or_404(TITLES.get(visit.url.segment("section")))
    return visit.url.segment("section")


def _require_group(visit: Visit) -> OptionGroup:
    group = visit.catalog.entry("option_groups", visit.url.segment("key"))
    return or_404(group if isinstance(group, OptionGroup) else None, "option group")


@pages.get("/admin/catalog/{section}", _needed_for_catalog)
async def entry_list(visit: Visit) -> Response:
    """Lists a section of the catalogue."""
    section = _require_section(visit)
    if section == "tlds" and not visit.url.query("archived"):
        return redirect(visit, "/admin/tlds")
    entries = lists.entries(
        visit.catalog, section, visit.url.search, bool(visit.url.query("archived"))
    )
    if visit.url.query("unpriced"):
        failing = await failing_products(visit.shop.clock.real_now())
        entries = [each for each in entries if each.key in failing]
    page = page_of_list(entries, visit.url.paging())
    left = await stock_left(each for each in page.rows if isinstance(each, Product))
    return render(
        visit, "admin/entries.html", section=section, titles=TITLES[section], page=page, left=left
    )


@pages.form("/admin/catalog/{section}/{key}", _needed_for_catalog)
async def edit_entry(visit: Visit) -> Response:
    """Creates or changes an entry of any section."""
    section, key = _require_section(visit), visit.url.segment("key")
    entry = None if key == NEW else or_404(visit.catalog.entry(section, key), TITLES[section][1])
    grids = {}
    if isinstance(entry, OptionGroup):
        grids = {
            (option, value): Grid.of(visit, section, key, option, value, cells)
            for option, value, cells in entry.matrices()
        }
    secret = None
    if entry and section == "webhooks" and visit.url.query("secret"):
        secret = await reveal_signing_secret(visit.shop, visit.caller, key)
    if entry and section == "servers" and visit.url.query("secret"):
        secret = await reveal_server_secret(visit.shop, visit.caller, key)
    noun = TITLES[section][1]
    return await _entry_page(
        visit, SECTIONS[section], entry, (section,), noun=noun, grids=grids, secret=secret
    )


@pages.form("/admin/catalog/option_groups/{key}/options/{option}", _needed_for_catalog)
async def edit_option(visit: Visit) -> Response:
    """Creates or changes an option of a group."""
    group, key = _require_group(visit), visit.url.segment("option")
    option = None if key == NEW else or_404(group.options.get(key), "option")
    return await _entry_page(
        visit, Option, option, ("option_groups", group.key, "options"), noun="option"
    )


@pages.form(
    "/admin/catalog/option_groups/{key}/options/{option}/values/{value}", _needed_for_catalog
)
async def edit_value(visit: Visit) -> Response:
    """Creates or changes a value of an option."""
    group, key = _require_group(visit), visit.url.segment("value")
    option = or_404(group.options.get(visit.url.segment("option")), "option")
    value = None if key == NEW else or_404(option.values.get(key), "value")
    table = ("option_groups", group.key, "options", option.key, "values")
    return await _entry_page(visit, OptionValue, value, table, noun="value")


async def _entry_page(
    visit: Visit, kind: type[Entry], entry: Entry | None, table: tuple[str, ...], **values: Any
) -> Response:
    form = EntryForm(visit, kind, entry)
    if visit.is_post:
        with visit.noting_problems():
            path = (*table, entry.key if entry else _check_new_key(visit, table))
            patch = form.patch() | ({} if entry else _first_values(visit, kind))
            owner = (path[0], path[1])
            try:
                seen = {owner: visit.catalog.revision(*owner)}
                await change_catalog(
                    visit.shop, visit.caller, nest_under(path, patch), revisions=seen
                )
            except Refused as refusal:
                raise form.beside_controls(refusal, ".".join(path)) from None
            then = "/pricing" if path[0] == "products" and not entry else ""
            if patch.get("type") == "domain" and then:
                return redirect(visit, "/admin/tlds", "Saved. Its prices are those of the TLDs.")
            return redirect(visit, f"/admin/catalog/{path[0]}/{path[1]}{then}", "Saved.")
    section, key = table[0], table[1] if table[1:] else getattr(entry, "key", None)
    return render(
        visit,
        "admin/entry.html",
        form=form,
        entry=entry,
        table=table,
        section=section,
        titles=TITLES[section],
        warnings=await _warnings_of(visit, section, key),
        locales=locale_names,
        **values,
    )


async def _warnings_of(visit: Visit, section: str, key: str | None) -> list[str]:
    names = [(section, key)] if key else []
    warnings = islice(warnings_about(visit.catalog, names), _MOST_WARNINGS)
    return [*warnings, *await missing_images(visit.catalog, names)]


def _key_from(name: str) -> str:
    """“Bücher & Co” gives `bucher-co`."""
    plain = unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", plain))[:64]


def _check_new_key(visit: Visit, table: tuple[str, ...]) -> str:
    key = visit.posted("key").strip() or _key_from(visit.posted("name"))
    if table == ("tlds",):
        try:
            key = tld_key(key)
        except ValueError as error:
            raise Refused.because("INVALID_KEY", f"{error}.", "key") from None
    elif not is_key(key):
        raise Refused.because("INVALID_KEY", "Use up to 64 letters, digits, - and _.", "key")
    taken: Any = visit.catalog.entry(table[0], table[1] if table[1:] else key)
    if table[1:]:
        options = taken.options
        taken = (options[table[3]].values if table[3:] else options).get(key)
    if taken:
        raise Refused.because(
            "KEY_TAKEN", "This key is already used, perhaps by something archived.", "key"
        )
    return key


def _first_values(visit: Visit, kind: type[Entry]) -> Document:
    """A dropdown cannot exist without values, so a new one's form asks for them by name."""
    names = [name.strip() for name in visit.posted("values").splitlines() if name.strip()]
    values: Document = {}
    for number, name in enumerate(names if kind is Option else (), 1):
        key = "".join(letter for letter in name.lower() if is_key(letter))[:50]
        values[key if key and key not in values else f"{key}{number}"] = {"name": name}
    return {"values": values} if values else {}


@pages.form("/admin/catalog/products/{key}/pricing", EVERY_ROLE)
async def product_pricing(visit: Visit) -> Response:
    """Edits a product's price matrix."""
    if getattr(visit.catalog.entry("products", visit.url.segment("key")), "is_domain", False):
        return redirect(visit, "/admin/tlds")
    return await _grid_page(visit, "products", "", "")


@pages.form("/admin/catalog/option_groups/{key}/pricing", EVERY_ROLE)
async def option_pricing(visit: Visit) -> Response:
    """Edits the price matrix of an option or of one of its values."""
    return await _grid_page(
        visit, "option_groups", visit.url.query("option"), visit.url.query("value")
    )


async def _grid_page(visit: Visit, section: str, option: str, value: str) -> Response:
    def current() -> tuple[Entry, Grid]:
        entry = or_404(visit.catalog.entry(section, visit.url.segment("key")))
        cells = or_404(next((c for *at, c in entry.matrices() if at == [option, value]), None))
        return entry, Grid.of(visit, section, entry.key, option, value, cells)

    entry, grid = current()
    if visit.is_post:
        with visit.noting_problems():
            await grid.save(visit)
            if not visit.is_htmx:
                return redirect(visit, visit.url.here, "Saved.")
            visit.catalog = visit.shop.catalog.snapshot
            entry, grid = current()
    template = "admin/grid.html" if visit.is_htmx else "admin/pricing.html"
    saved = visit.is_post and not visit.form_problems
    return render(
        visit,
        template,
        entry=entry,
        grid=grid,
        saved=saved,
        warnings=await _warnings_of(visit, section, entry.key),
        section=section,
        titles=TITLES[section],
    )
