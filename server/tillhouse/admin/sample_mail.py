"""Each mail template with sample values, for an admin to preview or send as a test."""

from datetime import timedelta

from tortoise.transactions import in_transaction

from tillhouse.catalog.entries.cycle import BUILT_IN_CYCLES
from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.records import Record
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import ENGLISH, use_language
from tillhouse.customers.details import check_email
from tillhouse.db.audit import record_change
from tillhouse.domains.refusals import explain_refusals
from tillhouse.invoicing.parties import Party
from tillhouse.money import Price
from tillhouse.outbox.enqueue import send_mail
from tillhouse.outbox.models import MailPayload
from tillhouse.outbox.write_mail import WrittenMail, write_mail
from tillhouse.payments.wording import gateway_text
from tillhouse.shop import Shop
from tillhouse.subscriptions.billing_frequency import describe_frequency

TOPICS = {
    "order": "Order placed",
    "order_canceled": "Order canceled",
    "invoice": "Invoice",
    "receipt": "Receipt",
    "payment_failed": "Payment failed",
    "reminder": "Reminder",
    "refund": "Refund",
    "credit_note": "Credit note, with e-invoices",
    "payment_reversed": "Payment taken back (chargeback)",
    "payment_undone": "Receipt corrected",
    "top_up": "Credit topped up",
    "trial_ending": "Trial about to end",
    "renewal_coming": "Yearly renewal coming",
    "card_expiring": "Card about to expire",
    "welcome": "Service ready",
    "restart_due": "Service needs a restart",
    "removal": "Service to be removed",
    "domain_ready": "Domain ready or renewed",
    "domain_failed": "Domain not delivered",
    "domain_unpaid": "Domain about to expire",
    "domain_lost": "Domain expired",
    "domain_changed": "Domain changed",
    "domain_refused": "Domain setting refused",
    "domain_leaving": "Domain transfer requested",
    "domain_left": "Domain transferred away",
    "change_canceled": "Change canceled",
    "suspended": "Subscription suspended",
    "resumed": "Subscription resumed",
    "repriced": "Price changed",
    "price_stays": "Price change canceled",
    "canceled": "Subscription canceled",
    "announcement": "Written by staff",
    "cancellation_link": "Cancellation link",
    "guest_links": "A guest's links",
    "verify": "Verify an address",
    "reset": "Reset a password",
    "change_email": "Confirm a new address",
    "address_changed": "Email address changed",
    "staff_invite": "To staff: an invitation",
    "staff_order": "To you: a new order",
    "staff_support": "To you: a request for help",
    "staff_attention": "To you: needs attention",
}


def preview_mail(
    shop: Shop, topic: str, store: Store, language: str | None, image_site: str | None = None
) -> WrittenMail:
    """Writes a sample of one kind of mail, in a language of the store's or else its first."""
    return write_mail(shop, topic, _sample(shop, topic, store, language), gateway_text, image_site)


async def send_test_mail(
    shop: Shop, caller: Caller, topic: str, store: Store, language: str | None, to: str
) -> None:
    """Puts a sample in the outbox, marked as a test."""
    caller.check_role(Permission.MANAGE_SHOP)
    to, sample = check_email(to, "to"), _sample(shop, topic, store, language)
    async with in_transaction():
        await send_mail(shop, topic, to, store.key, sample.language, **sample.values, is_test=True)
        await record_change(shop.clock, caller, "mail.test", topic, None, {"to": to})


def _sample(shop: Shop, topic: str, store: Store, language: str | None) -> MailPayload:
    if topic not in TOPICS:
        message = f"{quoted(topic)} is not one of {', '.join(TOPICS)}."
        raise Refused.because("UNKNOWN_TOPIC", message, "topic")
    if language and language not in store.languages:
        message = f"This store is in {', '.join(store.languages)}, not {quoted(language)}."
        raise Refused.because("UNKNOWN_LANGUAGE", message, "language")
    language = ENGLISH if topic.startswith("staff_") else language or store.languages[0]
    with use_language(shop.words(language)):
        return MailPayload(store.key, language, _sample_values(shop, topic, store, language))


def _sample_values(shop: Shop, topic: str, store: Store, language: str) -> Record:
    name = next((each.name for each in shop.catalog_in(language).listed_products), store.name)
    price = str(Price(20, store.currencies[0]))
    part = str(Price(5, store.currencies[0]))
    number = f"{store.number_prefix_at(shop.clock.now())}000000"
    soon, later = ((shop.clock.now() + timedelta(days=days)).isoformat() for days in (3, 14))
    monthly = BUILT_IN_CYCLES["monthly"].schedule
    assert monthly is not None
    item: Record = {
        "name": name,
        "price": price,
        "frequency": describe_frequency(monthly),
        "first_at": later,
    }
    item["includes_tax"] = store.prices_include_tax
    return {
        **dict.fromkeys(("invoice", "reference", "subscription", "token"), "sample"),
        **dict.fromkeys(("total", "amount", "new_price"), price),
        **dict.fromkeys(("due_at", "ends_at", "starts_at", "coming_at", "expires_at"), later),
        "number": number,
        "note": f"{number}-C",
        "received_at": shop.clock.now().isoformat(),
        "paid_at": shop.clock.now().isoformat(),
        "event": "received",
        "method": "Card",
        "name": name,
        **dict.fromkeys(("about", "subject", "text"), name),
        "names": [name],
        "balance": None if topic == "receipt" else price,
        "items": [f"1 × {name}"] if topic == "staff_order" else [item],
        "seller": Party.of_store(store).as_text(),
        "terms_url": store.terms_url,
        "reason": "The card was declined.",
        "retry_at": soon,
        "action": None,
        "coming_action": "cancel",
        "surplus": None,
        "credit": None,
        "old_price": part,
        "includes_tax": store.prices_include_tax,
        "days": 7,
        "details": [["IP address", "192.0.2.7"]],
        "has_secrets": True,
        **dict.fromkeys(
            ("is_guest", "is_renewal", "has_expired", "by_transfer", "for_contact"), False
        ),
        "domain": "example.com",
        "refusals": explain_refusals("name_servers") if topic == "domain_refused" else [],
        "orders": [{"number": number, "reference": "sample"}],
        "subscriptions": [{"name": name, "id": "sample"}],
        "customer": "A. Customer (customer@example.com)",
        "customer_id": "sample",
        "is_verified": True,
        "status": "active",
        "owed_amounts": [price],
        "message": "My site is slow since this morning.",
        "waiting": [["Subscriptions past due", 2]],
    }
