"""A customer's request for help, which is mailed to the seller's help desk."""

from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import ENGLISH, translate
from tillhouse.customers.models import CustomerNote
from tillhouse.customers.ownership import lock_customer, refuse_if_erased, require_owned
from tillhouse.invoicing.customer_credit import owed_by
from tillhouse.outbox.enqueue import send_mail
from tillhouse.pricing.selection import plain_name
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription

_LONGEST = 4000


async def contact_support(
    shop: Shop, caller: Caller, store: Store, message: str, subscription_id: str | None
) -> None:
    """Mails a message to the store's help desk, and adds it to the customer's timeline.

    A guest must name a subscription. Its store then takes the place of `store`.
    """
    subscription, customer_id = None, caller.customer_id
    if subscription_id:
        subscription = await require_owned(caller, Subscription, subscription_id, "subscription")
        customer_id = subscription.customer_id
        store = shop.catalog.snapshot.store_of_record(subscription.store)
    if customer_id is None or caller.is_admin:
        raise Refused.because("CUSTOMER_REQUIRED", translate("Sign in to ask for help."))
    if not store.support_email:
        raise Refused.because("NO_SUPPORT_EMAIL", translate("This store takes no messages here."))
    text = message.replace("\r\n", "\n").strip()
    if problems := text_problems(
        text, "message", translate("The message"), limit=_LONGEST, required=True, multiline=True
    ):
        raise Refused(*problems)
    await shop.limit_on_caller("support", caller).count()
    await shop.limit_on("support", f"customer {customer_id}").count()
    async with in_transaction():
        refuse_if_erased(customer := await lock_customer(customer_id))
        name = subscription and plain_name(subscription.name)
        noted = f"{name}: {text}" if name else text
        await CustomerNote.create(customer=customer, at=shop.clock.now(), author="", text=noted)
        await send_mail(
            shop,
            "staff_support",
            store.support_email,
            store.key,
            ENGLISH,
            reply_to=customer.email,
            is_verified=customer.email_verified,
            customer=f"{customer.name} ({customer.email})",
            # A guest's subscription id is their key, so the link leads to the customer.
            customer_id=customer.public_id,
            name=name,
            status=subscription and subscription.status.value.replace("_", " "),
            owed_amounts=[str(each) for each in await owed_by(customer.id)],
            message=text,
        )
