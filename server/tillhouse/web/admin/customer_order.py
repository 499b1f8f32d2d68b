"""Staff placing an order for a customer."""

import secrets
from dataclasses import replace

from starlette.responses import Response

from tillhouse.catalog.entries.product import Product
from tillhouse.core.callers import Access
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import refuse_if_erased
from tillhouse.domains.prices import DOMAIN_CYCLE
from tillhouse.orders.place_order import OrderRequest, place_order
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import QuoteRequest, quote_with_vat_number
from tillhouse.pricing.selection import DomainRequest, ItemRequest
from tillhouse.subscriptions.renewals.forecast_summary import renewal_total, summarize_forecasts
from tillhouse.web.admin.typed_values import typed_unit_price
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.posted import posted_renewal_total, posted_total
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.shop.configuration import Configuration, read_whole
from tillhouse.web.shop.order_form import picker_values, read_configuration
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


@pages.form("/admin/customers/{id}/order", Permission.MOVE_MONEY)
async def order_for_customer(visit: Visit) -> Response:
    """Shows the order form at this customer's prices, and places the order."""
    customer, catalog = await owned_or_404(visit, Customer), visit.catalog
    refuse_if_erased(customer)
    store = catalog.store(visit.posted("store") or visit.store.key)
    currency = next(
        (c for c in store.currencies if c == visit.posted("currency")), store.currencies[0]
    )
    product = or_404(
        catalog.products.get(visit.posted("product") or next(iter(catalog.products), "")), "product"
    )
    context = PriceContext.now(visit.shop, store, customer, visit.caller)
    visit.prices = replace(context, catalog=catalog)
    # Another product's answers and cycle are not this one's.
    entries = visit.form if visit.posted("configured") == product.key else {}
    chosen = read_configuration(visit, product, entries, currency)
    priced, problems = None, list[Problem]()
    try:
        asked = QuoteRequest((_item(visit, product, chosen),), currency, visit.posted("coupon"))
        priced = await quote_with_vat_number(
            visit.shop, visit.caller, context, asked, customer.vat_number, email=customer.email
        )
        if visit.posted("action") == "order" and not visit.is_htmx:
            total, shown_at = posted_total(visit)
            request = OrderRequest(
                store.key,
                asked,
                expected_total=total,
                shown_at=shown_at,
                accepts_terms=bool(visit.posted("acceptTerms")),
                expected_renewal_total=posted_renewal_total(visit),
            )
            order = await place_order(
                visit.shop, visit.caller, request, customer, visit.posted("nonce")
            )
            path = f"/admin/invoices/{order.invoice.public_id}"
            return redirect(visit, path, "The order is placed, and they are mailed its invoice.")
    except Refused as refusal:
        problems = [
            replace(p, field=(p.field or "").removeprefix("quote.")) for p in refusal.problems
        ]
    coming = await summarize_forecasts(priced) if priced else []
    return render(
        visit,
        "admin/customer_order_live.html" if visit.is_htmx else "admin/customer_order.html",
        **(
            {"product": product}
            if product.is_domain
            else await picker_values(visit, product, chosen, currency)
        ),
        customer=customer,
        seller=store,
        shown_currency=currency,
        currencies={code: code for code in store.currencies},
        quote=priced,
        forecasts=coming,
        renewal_total=priced and renewal_total(priced, coming),
        nonce=visit.posted("nonce") or secrets.token_hex(8),
        form_problems=FormProblems(map(chosen.at_its_field, problems)),
    )


def _item(visit: Visit, product: Product, chosen: Configuration) -> ItemRequest:
    item = chosen.item(visit.catalog.options_of(product))
    if product.is_domain:
        years = read_whole(visit.posted("years") or "1")
        name = DomainRequest(visit.posted("domain"), years, visit.posted("code").strip() or None)
        item = ItemRequest(product.key, DOMAIN_CYCLE, domain=name)
    return replace(item, unit_price=typed_unit_price(visit))
