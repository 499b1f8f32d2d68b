"""Five months of invented orders, made by moving the test clock."""

from dataclasses import replace
from datetime import timedelta
from functools import partial

from tillhouse.core.callers import COMMAND_LINE, Caller
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer
from tillhouse.demo.account import Step, account_history
from tillhouse.jobs.move_clock import advance_clock, set_clock
from tillhouse.jobs.queues import SERVICES
from tillhouse.jobs.runner import JobRunner
from tillhouse.orders.place_order import OrderRequest, place_order
from tillhouse.outbox.models import Message
from tillhouse.payments.pay_invoice import PaymentSource, pay_invoice
from tillhouse.pricing.quote import QuoteRequest
from tillhouse.pricing.selection import ItemRequest, OptionRequest
from tillhouse.shop import Shop

_BACKUPS = (OptionRequest("backups", checked=True),)
_CURRENCIES = {"US": "USD", "DE": "EUR", "FR": "EUR", "JP": "JPY"}
_ADDRESSES = {
    "DE": {"address": "Musterweg 7", "postal_code": "20095", "city": "Hamburg"},
    "FR": {"address": "3 rue de l'Exemple", "postal_code": "69001", "city": "Lyon"},
}
# Days ago, who, where, what, and the sandbox card that they pay with.
_ORDERS = (
    (158, "Juniper Bakery", "US", ItemRequest("business", "monthly", 1, _BACKUPS), "ok"),
    (150, "Nordlicht Studio", "DE", ItemRequest("vps", "monthly"), "ok"),
    (131, "Kumo Books", "JP", ItemRequest("starter", "monthly"), "ok"),
    (117, "Fieldnote Labs", "US", ItemRequest("vps", "monthly", 2), "ok"),
    (102, "Paper Kite Games", "US", ItemRequest("starter", "monthly"), "ok_then_declined"),
    (88, "Atelier Brume", "FR", ItemRequest("business", "annual"), "ok"),
    (76, "Tidewater Legal", "US", ItemRequest("mailboxes", "monthly_with_trial", 14), "ok"),
    (69, "Hoshi Design", "JP", ItemRequest("vps", "quarterly"), "ok"),
    (47, "Summit Outfitters", "US", ItemRequest("dedicated", "monthly"), "ok"),
    (34, "Lantern Theatre", "US", ItemRequest("business", "monthly"), "ok_then_declined"),
    (22, "Werkbank Möbel", "DE", ItemRequest("care", "calendar_month"), "ok"),
    (12, "Copper Kettle Cafe", "US", ItemRequest("vps", "monthly", 1, _BACKUPS), "ok"),
    (5, "Orchard Dental", "US", ItemRequest("mailboxes", "monthly_with_trial", 6), "ok"),
    (2, "Blue Heron Press", "US", ItemRequest("migration", "one_time"), None),
)


async def make_history(shop: Shop, account: Customer) -> None:
    """Places and bills some months of orders, so that the demo's pages have something to show."""
    today = shop.clock.now()
    steps: list[Step] = [(each[0], partial(_order_as_guest, shop, *each[1:])) for each in _ORDERS]
    await set_clock(shop, COMMAND_LINE, today - timedelta(days=_ORDERS[0][0]))
    for days_ago, step in sorted([*steps, *account_history(shop, account)], key=lambda s: -s[0]):
        await advance_clock(shop, Caller(), today - timedelta(days=days_ago))
        await step()
        await JobRunner(shop).run(SERVICES)
    await advance_clock(shop, Caller(), today)
    await set_clock(shop, COMMAND_LINE, None)
    # Nobody is waiting for the mail of an invented past.
    await Message.all().delete()


async def _order_as_guest(
    shop: Shop, name: str, country: str, item: ItemRequest, card: str | None
) -> None:
    buyer = CustomerDetails(f"billing@{name.split()[0].lower()}.example", name)
    if item.product in ("starter", "business"):
        site = OptionRequest("domain", text=buyer.email.partition("@")[2])
        item = replace(item, options=(site, *item.options))
    quote = QuoteRequest((item,), _CURRENCIES[country], country=country)
    request = OrderRequest("main", quote, buyer)
    if country in _ADDRESSES:
        details = replace(buyer, **_ADDRESSES[country])
        request = OrderRequest("eu", quote, details, accepts_terms=True)
    order = await place_order(shop, Caller(), request)
    if card:
        await pay_invoice(shop, Caller(), order.invoice.public_id, PaymentSource("sandbox", card))
