"""Cancelling without signing in, through a link that is mailed to the customer."""

from datetime import timedelta

from itsdangerous import BadData, URLSafeSerializer
from tortoise.queryset import QuerySet

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate, visitors_words
from tillhouse.customers.details import check_email
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.outbox.enqueue import send_mail
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancellation.cancel import cancel_subscription
from tillhouse.subscriptions.models import (
    ENDED_STATUSES,
    Subscription,
    SubscriptionInvoice,
)

_LINK_DAYS = 7


def _signer(shop: Shop) -> URLSafeSerializer:
    return URLSafeSerializer(shop.secret, "cancellation")


def _running_for(email_key: str) -> QuerySet[Subscription]:
    own = Subscription.filter(customer__email_key=email_key)
    return own.exclude(status__in=ENDED_STATUSES).order_by("id")


async def request_cancellation(shop: Shop, caller: Caller, store: str, email: str) -> None:
    """Mails a cancellation link. The response is the same if the address has no subscriptions."""
    email = check_email(email)
    await shop.limit_on_caller("account_mail", caller).count()
    await shop.limit_on("account_mail", email.lower()).count()
    if running := await _running_for(email.lower()).select_related("customer"):
        expires = shop.clock.real_now() + timedelta(days=_LINK_DAYS)
        # The link names a subscription, so that no address is in a URL.
        token = _signer(shop).dumps(
            [running[0].public_id, _email_signature(shop, email), int(expires.timestamp())]
        )
        await send_mail(
            shop,
            "cancellation_link",
            running[0].customer.email,
            store,
            visitors_words().language,
            token=token,
            names=[each.name for each in running],
            days=_LINK_DAYS,
        )


def _email_signature(shop: Shop, email: str) -> str:
    """A signature of the email address, so that a link stops working if the address changes."""
    return _signer(shop).dumps(email.lower()).rpartition(".")[2]


async def cancellable_subscriptions(shop: Shop, token: str) -> list[Subscription]:
    """The running subscriptions of the address that a cancellation link was mailed to."""
    try:
        public_id, mark, expires = _signer(shop).loads(token.encode(errors="replace"))
    except BadData:
        raise _invalid_link() from None
    named = await Subscription.get(public_id=public_id).select_related("customer")
    if expires < shop.clock.real_now().timestamp() or mark != _email_signature(
        shop, named.customer.email
    ):
        raise _invalid_link()
    return await _running_for(named.customer.email_key).select_related("customer")


async def confirm_cancellation(shop: Shop, token: str, subscription_id: str) -> Subscription:
    """Cancels one of a link's subscriptions at the end of its period."""
    for each in await cancellable_subscriptions(shop, token):
        if each.public_id == subscription_id:
            owner = Caller(each.customer.email, customer_id=each.customer_id)
            if not each.awaits_order:
                return await cancel_subscription(shop, owner, subscription_id)
            # An unpaid order can only be canceled whole.
            link = await SubscriptionInvoice.get(subscription_id=each.id).select_related("invoice")
            await void_invoice(shop, owner, link.invoice)
            return each
    raise Refused.because(
        "UNKNOWN_SUBSCRIPTION",
        translate("This has already ended, or is not yours."),
        "subscription",
    )


def _invalid_link() -> Refused:
    return Refused.because(
        "INVALID_TOKEN", translate("This link has expired. Ask for a new one."), "token"
    )
