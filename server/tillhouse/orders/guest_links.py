"""Mailing a guest the links to their orders and subscriptions."""

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import Invoice
from tillhouse.orders.models import Order
from tillhouse.outbox.enqueue import send_mail
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription


async def mail_guest_links(shop: Shop, caller: Caller, invoice: Invoice) -> None:
    """Mails the links to a guest's orders and subscriptions, to the address that they gave."""
    caller.check_role(Permission.EDIT_CUSTOMERS)
    guest = await Customer.get(id=invoice.customer_id)
    if not guest.is_guest:
        raise Refused.because(
            "NOT_A_GUEST", translate("This is an account's. Sign in instead."), "invoice"
        )
    await shop.limit_on_caller("account_mail", caller).count()
    await shop.limit_on("account_mail", guest.email_key).count()
    orders = await Order.filter(customer=guest).select_related("invoice").order_by("id")
    subscriptions = await Subscription.filter(customer=guest).order_by("id")
    await send_mail(
        shop,
        "guest_links",
        guest.email,
        invoice.store,
        invoice.language,
        number=invoice.number,
        orders=[{"number": each.invoice.number, "reference": each.reference} for each in orders],
        subscriptions=[{"name": each.name, "id": each.public_id} for each in subscriptions],
    )
