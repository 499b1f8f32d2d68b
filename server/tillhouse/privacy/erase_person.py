"""Erasing a person's data under the GDPR's right to be forgotten (Article 17).

Their invoices and the amounts paid are kept.
"""

import asyncio
import re
from typing import Any

import orjson
from tortoise.expressions import F, Q, Subquery
from tortoise.transactions import in_transaction

from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.catalog.editing.change_catalog import change_catalog
from tillhouse.catalog.entries.price_list import PriceList
from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.public_events import ErasureEvent
from tillhouse.core.roles import Permission
from tillhouse.core.text import fold_text
from tillhouse.customers.models import Customer, CustomerNote
from tillhouse.customers.ownership import lock_customer, refuse_if_erased
from tillhouse.db.audit import record_change
from tillhouse.db.models import AuditEntry, JobFailure
from tillhouse.db.search_index import purge_deleted_texts
from tillhouse.domains.models import Domain, DomainTerm, RegistrarMessage, SandboxDomain, TermStatus
from tillhouse.domains.sync.sync_domain import is_long_expired
from tillhouse.identity.models import SecondFactor, Token
from tillhouse.invoicing.models import CreditGrant, Invoice, InvoiceStatus
from tillhouse.orders.models import CartRow, Order, OrderItem
from tillhouse.outbox.mail_files import delete_mail_files_about
from tillhouse.outbox.models import Channel, Message
from tillhouse.payments.gateway import PaymentStatus
from tillhouse.payments.models import (
    Dispute,
    DisputeStatus,
    LaterCharge,
    Payment,
    PaymentMethod,
    Refund,
)
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.payments.saved_methods import delete_method
from tillhouse.pricing.models import CouponUse, TrialUse
from tillhouse.privacy.person import Person, person_of, rows_containing
from tillhouse.provisioning.models import Service
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import (
    SecretAnswer,
    Subscription,
    SubscriptionChange,
    SubscriptionInvoice,
)
from tillhouse.subscriptions.price_rises.models import PriceRiseItem

_NAME = "Erased customer"
_ADDRESS = "erased@erased.invalid"
# What a webhook that has yet to be delivered keeps.
_IMPERSONAL = (
    "id", "reference", "number", "store", "status", "currency", "total", "balance", "revision",
    "product", "cycle", "quantity", "period", "ends_at",
)  # fmt: skip


async def erase_person(shop: Shop, caller: Caller, customer: Customer) -> None:
    """Removes a person from every table. Refuses while they have services or money pending."""
    caller.check_role(Permission.ERASE_CUSTOMERS)
    refuse_while_paused(shop)
    person = await person_of(customer)
    if problems := await reasons_to_keep(shop, person):
        raise Refused(*problems)
    await _leave_price_lists(shop, caller, person)
    async with in_transaction():
        for each in person.customers:
            refuse_if_erased(await lock_customer(each.id))
        if problems := await reasons_to_keep(shop, person):
            raise Refused(*problems)
        subscriptions = await person.own(Subscription).values_list("public_id", flat=True)
        erasure = ErasureEvent(
            at=shop.clock.now(),
            customers=tuple(each.public_id for each in person.customers),
            subscriptions=tuple(map(str, subscriptions)),
        )
        await shop.events.emit(shop, erasure)
        deleted = await _clear_outbox(person)
        await _clear_logs(person)
        await _clear_payments(shop, person)
        await _delete_subscriptions(person)
        await _clear_customers(person)
        await purge_deleted_texts()
        await record_change(shop.clock, caller, "customer.erase", customer.public_id, None, None)
    await asyncio.to_thread(delete_mail_files_about, shop, person.mention, deleted)


async def reasons_to_keep(shop: Shop, person: Person) -> list[Problem]:
    """Lists the reasons why a person cannot be erased yet."""
    own, pending = person.own, PaymentStatus.PENDING
    on_server = ~Q(account="") | Q(due_at__isnull=False) | Q(awaits_staff=True)
    tokens = [each.token for each in await own(PaymentMethod)]
    later = [
        c.id
        for c in await LaterCharge.exclude(payer="")
        if any(t.startswith(c.payer) for t in tokens)
    ]
    unassigned = [each.id for each in await _bank_entries_naming(person, BankEntryStatus.WAITING)]
    watched = own(Domain, "subscription").filter(due_at__isnull=False)
    ended = await watched.filter(subscription__status__in=("canceled", "expired"))
    unreleased = [each.id for each in ended if not is_long_expired(shop, each)]
    reasons = (
        (
            own(Subscription).exclude(status__in=("canceled", "expired")),
            "SERVICE_RUNNING",
            "A subscription of theirs has not ended.",
        ),
        (
            own(Service, "subscription").filter(on_server, state__not="terminated"),
            "SERVICE_RUNNING",
            "A service of theirs is still on its server.",
        ),
        (
            own(DomainTerm, "domain__subscription").filter(status=TermStatus.WAITING),
            "SERVICE_RUNNING",
            "A domain that they paid for has yet to be bought.",
        ),
        (
            Domain.filter(id__in=unreleased),
            "SERVICE_RUNNING",
            "A domain of theirs is still at its registrar, which may renew it by itself. It is "
            "watched until it has left, or for 45 days after its expiry.",
        ),
        (
            own(Invoice).filter(status=InvoiceStatus.OPEN),
            "MONEY_OWED",
            "An invoice of theirs is unpaid. Have it paid, or void it.",
        ),
        (own(Payment).filter(status=pending), "MONEY_UNDER_WAY", "A payment is pending."),
        (own(Refund, "payment").filter(status=pending), "MONEY_UNDER_WAY", "A refund is pending."),
        (
            own(Dispute, "payment").filter(status=DisputeStatus.OPEN),
            "MONEY_UNDER_WAY",
            "A dispute is open.",
        ),
        (
            LaterCharge.filter(id__in=later),
            "MONEY_UNDER_WAY",
            "A charge from before a restore is not booked.",
        ),
        (
            BankEntry.filter(id__in=unassigned, status=BankEntryStatus.WAITING),
            "MONEY_UNDER_WAY",
            "A bank entry that names them is not assigned.",
        ),
    )
    return [Problem(code, message, "id") for rows, code, message in reasons if await rows.exists()]


async def _bank_entries_naming(person: Person, status: BankEntryStatus) -> list[BankEntry]:
    """Finds the bank entries with their name, their email address or an account they paid from."""
    accounts = {each.payer_account for each in await person.bank_entries()} - {""}
    names, mention = {_name_words(each.name) for each in person.customers}, person.mention
    return [
        each
        for each in await BankEntry.filter(status=status)
        if _name_words(each.payer) in names
        or mention.search(each.text)
        or each.payer_account in accounts
    ]


def _name_words(name: str) -> frozenset[str]:
    """Splits a name into words for matching, ignoring case, accents and order, as banks do."""
    return frozenset(re.findall(r"\w+", fold_text(name)) or [name])


async def _leave_price_lists(shop: Shop, caller: Caller, person: Person) -> None:
    patch = {}
    for entry in (await shop.catalog.fresh()).entries("price_lists"):
        assert isinstance(entry, PriceList)
        others = [each for each in entry.customers if each not in person.addresses]
        if len(others) < len(entry.customers):
            # A list that names nobody is for everyone.
            patch[entry.key] = {"customers": others or [_ADDRESS], "archived": entry.archived}
    if patch:
        await change_catalog(shop, caller, {"price_lists": patch})


async def _clear_outbox(person: Person) -> list[Message]:
    """Deletes and returns the messages about them. A pending webhook is sent anonymised."""
    ids = [each.public_id for each in person.customers]
    deleted = await person.mail()
    for message in await rows_containing(Message, ("payload",), [*person.addresses, *ids]):
        text = orjson.dumps(message.payload).decode()
        if not (person.mention.search(text) or any(each in text for each in ids)):
            continue
        if message.channel is Channel.WEBHOOK and message.due_at:
            body = message.payload["body"]
            customer = body["data"]["customer"] | {"email": _ADDRESS, "name": _NAME}
            body["data"] = {k: v for k, v in body["data"].items() if k in _IMPERSONAL} | {
                "customer": customer
            }
            await message.save(update_fields=["payload"])
        else:
            deleted.append(message)
    await Message.filter(id__in=[each.id for each in deleted]).delete()
    return deleted


async def _clear_logs(person: Person) -> None:
    """Anonymises the audit log, which keeps who did what and when, and deletes carts and errors."""
    await person.audit_entries().update(subject="erased", before=None, after=None)

    await _clear_token_labels(person)

    def without_address(value: Any) -> Any:
        if isinstance(value, dict):
            return {name: without_address(each) for name, each in value.items()}
        if isinstance(value, list):
            return [without_address(each) for each in value]
        if not (isinstance(value, str) and person.mention.search(value)):
            return value
        # The text around it is about them too, as in an import's line with their name and plan.
        return _ADDRESS

    for entry in await rows_containing(
        AuditEntry, ("subject", "before", "after"), person.addresses
    ):
        entry.subject, entry.before, entry.after = without_address(
            [entry.subject, entry.before, entry.after]
        )
        await entry.save()
    for cart in await rows_containing(CartRow, ("items", "extras"), person.addresses):
        if person.mention.search(orjson.dumps([cart.items, cart.extras]).decode()):
            await cart.delete()
    for message in await rows_containing(RegistrarMessage, ("text", "details"), person.addresses):
        if person.mention.search(f"{message.text} {message.details}"):
            await message.delete()
    for failure in await rows_containing(JobFailure, ("error",), person.addresses):
        await failure.delete()


async def _clear_token_labels(person: Person) -> None:
    """Clears revoked tokens' labels. Release 0.2 noted no owner, so all but staff's go."""
    ids = {None, *(each.public_id for each in person.customers)}
    created = await AuditEntry.filter(action="token.create")
    of_staff = {each.after["label"] for each in created if each.after and not is_id(each.subject)}
    for entry in await AuditEntry.filter(action="token.revoke", before__isnull=False):
        owner = entry.before.get("customer")
        if owner in ids and (owner or entry.before["label"] not in of_staff):
            await AuditEntry.filter(id=entry.id).update(before=None)


async def _clear_payments(shop: Shop, person: Person) -> None:
    ignored = await _bank_entries_naming(person, BankEntryStatus.IGNORED)
    for entry in (*await person.bank_entries(), *ignored):
        # By these numbers, a statement that is imported again still knows the entry.
        paid = Payment.filter(bank_entry_id=entry.id).values_list("invoice__number", flat=True)
        entry.payer, entry.payer_account, entry.text = "", "", " ".join(map(str, await paid))
        await entry.save()
        await AuditEntry.filter(subject=entry.public_id).update(before=None, after=None)
    for method in await person.own(PaymentMethod):
        await delete_method(shop, method)
    payments = person.own(Payment)
    await payments.update(token=None, redirect_url=None, for_subscription=None)
    await payments.filter(gateway="manual").update(reference=None)
    await person.own(Refund, "payment").update(reason="")
    await person.own(CreditGrant).update(reason="")


async def _delete_subscriptions(person: Person) -> None:
    terms = person.own(DomainTerm, "domain__subscription")
    for term in await terms.filter(status=TermStatus.BOUGHT).select_related("domain"):
        # The check compares the sandbox's years with the terms that are about to go.
        at_sandbox = SandboxDomain.filter(name=term.domain.name)
        await at_sandbox.update(years_bought=F("years_bought") - term.years)
        await at_sandbox.filter(years_bought__lte=0).delete()
    await terms.delete()
    names = Subquery(person.own(Domain, "subscription").values("name"))
    await RegistrarMessage.filter(name__in=names, domain_id=None).delete()
    await person.own(RegistrarMessage, "domain__subscription").delete()
    for domain in await person.own(Domain, "subscription").filter(expires_at__isnull=False):
        # Messages about its glue hosts and its registrant name no domain.
        host, email = f".{domain.name}", domain.settings.registrant.email or f"@{domain.name}"
        either = rf"({re.escape(host)}|(?<![\w.+-]){re.escape(email)})(?![\w-]|\.\w)"
        for message in await rows_containing(RegistrarMessage, ("text", "details"), [host, email]):
            if not message.name and re.search(either, f"{message.text} {message.details}", re.I):
                await message.delete()
    for model in (Domain, Service, PriceRiseItem, SubscriptionChange, SubscriptionInvoice):
        await person.own(model, "subscription").delete()
    await person.own(Subscription).delete()


async def _clear_customers(person: Person) -> None:
    orders = person.own(Order)
    await SecretAnswer.filter(holder__in=await orders.values_list("reference", flat=True)).delete()
    await orders.update(canceled_unpaid=False)
    await person.own(OrderItem, "order").update(name=F("product"), choice_records=[])
    await (await person.vat_checks()).delete()
    for model in (Token, SecondFactor, CustomerNote, TrialUse):
        await person.own(model).delete()
    for each in person.customers:
        # A login makes it an account, so that a guest's link no longer opens their invoices.
        address = f"{each.public_id.lower()}@erased.invalid"
        await CouponUse.filter(customer_id=each.id).update(email_key=address)
        blank = Customer(
            id=each.id,
            public_id=each.public_id,
            email=address,
            email_key=address,
            login=address,
            name=_NAME,
            archived=True,
            is_erased=True,
            created_at=each.created_at,
        )
        await blank.save(force_update=True)
