"""The demo's customer with an account, who has a subscription in every state."""

from collections.abc import Awaitable, Callable
from datetime import timedelta
from functools import partial

from tillhouse.core.callers import COMMAND_LINE, Caller
from tillhouse.customers.models import Customer
from tillhouse.customers.save_customer import save_customer
from tillhouse.identity.passwords import hash_password
from tillhouse.jobs.queues import SERVICES
from tillhouse.jobs.runner import JobRunner
from tillhouse.orders.place_order import OrderRequest, place_order
from tillhouse.payments.pay_invoice import PaymentSource, pay_invoice
from tillhouse.pricing.quote import QuoteRequest
from tillhouse.pricing.selection import DomainRequest, ItemRequest, OptionRequest
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancellation.cancel import cancel_subscription
from tillhouse.subscriptions.create import SubscriptionRequest, create_subscription
from tillhouse.subscriptions.manage import suspend
from tillhouse.subscriptions.models import Subscription

DEMO_CUSTOMER = "florist@example.com"

Step = tuple[int, Callable[[], Awaitable[object]]]
"""How many days ago something happened, and what."""


async def make_account(shop: Shop, password: str) -> Customer:
    """Makes the account, with its address verified."""
    details = {"email": DEMO_CUSTOMER, "name": "Maple Street Florist", "country": "US"}
    account = await save_customer(shop, COMMAND_LINE, None, details)
    account.password_hash = await hash_password(password)
    await account.save()
    return account


def _item(product: str, cycle: str = "monthly", **typed: str) -> ItemRequest:
    options = tuple(OptionRequest(key, text=text) for key, text in typed.items())
    return ItemRequest(product, cycle, options=options)


def account_history(shop: Shop, account: Customer) -> list[Step]:
    """What the account's owner and the staff did."""
    owner = Caller(account.email, customer_id=account.id)

    async def order(card: str | None, *items: ItemRequest) -> Subscription:
        placed = await place_order(shop, owner, OrderRequest("main", QuoteRequest(items)), account)
        if card:
            await pay_invoice(shop, owner, placed.invoice.public_id, PaymentSource("sandbox", card))
        return (await Subscription.filter(customer=account).order_by("-id"))[0]

    async def order_and_cancel() -> None:
        bought = await order("ok", _item("starter", domain="weddings.florist.example"))
        await cancel_subscription(shop, owner, bought.public_id)

    async def order_and_suspend() -> None:
        bought = await order("ok", _item("vps", hostname="till-1"))
        await JobRunner(shop).run(SERVICES)
        await suspend(shop, COMMAND_LINE, bought)

    async def agree_on_one_month() -> None:
        ends_at = shop.clock.now() + timedelta(days=28)
        request = SubscriptionRequest("calendar_month", "care", ends_at=ends_at)
        store = shop.catalog.snapshot.store("main")
        await create_subscription(shop, COMMAND_LINE, store, account, request, None)

    name = "maple-florist-example.com"
    domain = ItemRequest("domain", "annual", domain=DomainRequest(name, 1))
    return [
        (95, partial(order, "ok", _item("business", domain=name), domain)),
        (76, agree_on_one_month),
        (47, order_and_cancel),
        (33, partial(order, "ok_then_declined", _item("starter", domain="blog.florist.example"))),
        (12, order_and_suspend),
        (5, partial(order, "ok", _item("mailboxes", "monthly_with_trial"))),
        (2, partial(order, None, _item("vps", hostname="till-2"))),
    ]
