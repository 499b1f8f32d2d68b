"""Writing to one customer, or to all on a product or a server, as for maintenance."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import timedelta

from tortoise.expressions import Subquery
from tortoise.queryset import QuerySet
from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.customers.ownership import find_customer
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.orders.address_change import usual_store_and_language
from tillhouse.outbox.enqueue import new_message
from tillhouse.outbox.models import Channel, MailPayload, Message
from tillhouse.outbox.write_mail import WrittenMail, write_mail
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import ENDED_STATUSES, Subscription

ANNOUNCEMENT = "announcement"
_LONGEST_TEXT, _MOST_NAMED = 4000, 20
# They fall due in batches, so that no receipt or password link waits behind them all.
_BATCH, _BETWEEN_BATCHES = 100, timedelta(seconds=5)


@dataclass(frozen=True, slots=True)
class Announcement:
    """A mail from staff. It is for `customer`, or else for all on `product`, `server` or both."""

    subject: str
    text: str
    customer: str = ""
    product: str = ""
    server: str = ""


async def preview_announcement(
    shop: Shop, caller: Caller, asked: Announcement
) -> tuple[int, WrittenMail]:
    """Counts an announcement's mails, and writes the first."""
    mails = await _mails_for(shop, caller, asked)
    return len(mails), write_mail(shop, ANNOUNCEMENT, mails[0][1], str)


async def send_announcement(
    shop: Shop, caller: Caller, asked: Announcement, idempotency_key: str | None = None
) -> int:
    """Queues one mail for each recipient, and returns their number."""
    caller.check_role(Permission.EDIT_CUSTOMERS)
    call = IdempotentCall(caller.scope, "writeToCustomers", idempotency_key, asked)

    async def queue() -> str:
        mails, messages = await _mails_for(shop, caller, asked), []
        for position, (address, mail) in enumerate(mails):
            payload = {"store": mail.store, "language": mail.language, **mail.values}
            message = new_message(shop, Channel.MAIL, ANNOUNCEMENT, address, payload)
            message.due_at = message.created_at + position // _BATCH * _BETWEEN_BATCHES
            messages.append(message)
        async with in_transaction():
            await call.claim(str(len(mails)))
            await Message.bulk_create(messages, batch_size=500)
            about = mails[0][0] if asked.customer else f"{asked.product} {asked.server}".strip()
            after = {"subject": asked.subject.strip(), "mails": len(mails)}
            await record_change(shop.clock, caller, "customer.write", about, None, after)
        return str(len(mails))

    return int(await call.run(queue))


async def _mails_for(
    shop: Shop, caller: Caller, asked: Announcement
) -> list[tuple[str, MailPayload]]:
    caller.check_role(Permission.EDIT_CUSTOMERS)
    subject, text = asked.subject.strip(), asked.text.replace("\r\n", "\n").strip()
    problems = text_problems(subject, "subject", "The subject", required=True)
    problems += text_problems(
        text, "text", "The text", limit=_LONGEST_TEXT, required=True, multiline=True
    )
    if problems:
        raise Refused(*problems)
    if bool(asked.customer.strip()) == bool(asked.product or asked.server):
        raise Refused.because(
            "REQUIRED", "Choose either a customer, or a product or server.", "customer"
        )
    said = {"subject": subject, "text": text}
    if asked.customer.strip():
        customer = await find_customer(asked.customer)
        store, language = await usual_store_and_language(shop, customer)
        return [(customer.email, MailPayload(store, language, said | {"names": []}))]
    # A guest has a row for each order, and still gets one mail.
    groups = defaultdict[tuple[str, str], list[tuple[str, str, str]]](list)
    columns = ("customer__email_key", "store", "customer__email", "language", "name")
    for key, store, *rest in await _affected(shop, asked).order_by("id").values_list(*columns):
        groups[key, store].append(tuple(rest))
    if not groups:
        raise Refused.because("NO_RECIPIENTS", "Nobody has such a service running.", "product")
    return [
        (
            rows[0][0],
            MailPayload(
                store, rows[0][1], said | {"names": [row[2] for row in rows[:_MOST_NAMED]]}
            ),
        )
        for (_, store), rows in groups.items()
    ]


def _affected(shop: Shop, asked: Announcement) -> QuerySet[Subscription]:
    catalog = shop.catalog.snapshot
    rows = Subscription.filter(awaits_order=False).exclude(status__in=ENDED_STATUSES)
    for section, key in (("products", asked.product), ("servers", asked.server)):
        if key and catalog.entry(section, key) is None:
            noun = section.removesuffix("s")
            raise Refused.because(
                f"UNKNOWN_{noun.upper()}", f"There is no {noun} {quoted(key)}.", noun
            )
    if asked.server:
        there = Service.filter(server=asked.server).exclude(wanted=ServiceState.TERMINATED)
        rows = rows.filter(id__in=Subquery(there.values("subscription_id")))
    return rows.filter(product=asked.product) if asked.product else rows
