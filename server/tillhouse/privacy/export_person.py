"""Exporting all of a person's data, for a GDPR subject access or data portability request."""

from datetime import date, datetime
from typing import Any

import orjson
from tortoise.expressions import Q
from tortoise.models import Model
from tortoise.queryset import QuerySet

from tillhouse.catalog.access import shown_changes
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer, CustomerNote
from tillhouse.db.audit import record_change
from tillhouse.db.fields import MinorUnits
from tillhouse.domains.models import Domain, RegistrarMessage
from tillhouse.identity.models import SecondFactor, Token
from tillhouse.invoicing.models import Allocation, CreditGrant, CreditNote, Invoice
from tillhouse.money import Price
from tillhouse.orders.models import Order, OrderItem
from tillhouse.payments.models import Dispute, Payment, PaymentMethod, Refund
from tillhouse.pricing.models import CouponUse, TrialUse
from tillhouse.privacy.person import Person, person_of
from tillhouse.provisioning.models import Service
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionChange

# What could be used to sign in or to charge, and the names of staff, are left out.
_DOCUMENT = "public_id number issued_at buyer_record currency line_records tax total"
_OF_THE_BOOKS = ("bank_entries", "changes_by_staff")


async def export_person(shop: Shop, caller: Caller, customer: Customer) -> dict[str, Any]:
    """Exports a customer's personal data as plain JSON values, for them or for staff."""
    caller.check_role(Permission.EDIT_CUSTOMERS)
    if not caller.is_admin and caller.customer_id != customer.id:
        raise Refused.because("UNKNOWN_CUSTOMER", translate("There is no such customer."), "id")
    # Anyone can register an address, so what is found by it needs proof.
    person = await person_of(customer, by_address=customer.is_guest or customer.email_verified)
    exported: dict[str, Any] = {"exported_at": shop.clock.real_now().isoformat()}
    for name, (rows, columns) in (await _sections(person)).items():
        is_hidden = (
            caller.is_admin and name in _OF_THE_BOOKS and not caller.may(Permission.READ_BOOKS)
        )
        if is_hidden:
            exported.setdefault("left_out", []).append(name)
        exported[name] = [] if is_hidden else await _plain_rows(rows, columns.split())
    for change in exported["changes_by_staff"]:
        change |= {side: shown_changes(caller, change[side]) for side in ("before", "after")}
    for service in exported["services"]:
        service["details"] = Service(detail_record=service.pop("detail")).details
    await record_change(shop.clock, caller, "customer.export", customer.public_id, None, None)
    return exported


async def _sections(person: Person) -> dict[str, tuple[QuerySet[Any], str]]:
    own, of_subscription = person.own, "subscription__public_id"
    return {
        "customers": (
            Customer.filter(id__in=[each.id for each in person.customers]),
            """public_id email email_verified name company address postal_code city region country
            language vat_number vat_verified invoice_reference tax_exempt group archived
            billing_emails created_at""",
        ),
        "notes": (own(CustomerNote), "at text"),
        "sign_ins": (own(Token), "purpose label created_at expires_at"),
        "second_factors": (own(SecondFactor), "kind label created_at"),
        "vat_checks": (await person.vat_checks(), "vat_number status name address checked_at"),
        "orders": (
            own(Order),
            "reference invoice__number placed_at coupon terms_url terms_version",
        ),
        "order_items": (
            own(OrderItem, "order"),
            "order__reference name cycle quantity unit_price choice_records",
        ),
        "coupons_used": (own(CouponUse), "code order_reference"),
        "trials_used": (own(TrialUse), "product subscription"),
        "invoices": (own(Invoice), f"{_DOCUMENT} status due_at paid credited refunded"),
        "credit_notes": (own(CreditNote, "invoice"), f"{_DOCUMENT} invoice__number reason"),
        "payment_methods": (own(PaymentMethod), "public_id gateway label"),
        "payments": (
            own(Payment),
            "public_id invoice__number created_at gateway status currency amount message",
        ),
        "refunds": (
            own(Refund, "payment"),
            "invoice__number created_at status currency amount reason",
        ),
        "disputes": (
            own(Dispute, "payment"),
            "invoice__number opened_at status payment__currency amount reason",
        ),
        "bank_entries": (
            person.bank_entries(),
            "booked_on payer payer_account text currency amount",
        ),
        "credit_entries": (
            own(Allocation)
            .exclude(in_credit=0)
            .filter(Q(invoice_id__isnull=False) | Q(grant_id=None)),
            "at invoice__number currency in_credit",
        ),
        "credit_grants": (own(CreditGrant), "at currency amount reason"),
        "subscriptions": (
            own(Subscription),
            """public_id name status created_at cancel_at ends_at currency language business_record
            billing_state""",
        ),
        "subscription_changes": (
            own(SubscriptionChange, "subscription"),
            f"{of_subscription} at event summary",
        ),
        "services": (
            own(Service, "subscription"),
            f"{of_subscription} account state detail_record",
        ),
        "domains": (
            own(Domain, "subscription"),
            f"{of_subscription} name state expires_at settings_record refused",
        ),
        "registrar_messages": (
            own(RegistrarMessage, "domain__subscription"),
            "queued_at name",
        ),
        "mail": (person.mail(), "created_at destination topic status"),
        "changes_by_staff": (
            person.audit_entries() if person.addresses else person.audit_entries().filter(id=0),
            "at action subject before after",
        ),
    }


async def _plain_rows(rows: QuerySet[Model], columns: list[str]) -> list[dict[str, Any]]:
    kinds = rows.model._meta.fields_map
    found = await rows.order_by("id").values(*columns)
    for row in found:
        for column, value in row.items():
            if isinstance(kinds.get(column), MinorUnits):
                currency = row.get("currency") or row["payment__currency"]
                row[column] = f"{Price.from_minor(value, currency).amount:f}"
            elif isinstance(value, date | datetime):
                row[column] = value.isoformat()
    return [{_plain_name(column): value for column, value in row.items()} for row in found]


def _plain_name(column: str) -> str:
    """`invoice__number` gives `invoice`, and `line_records` gives `lines`."""
    if column.endswith("__currency"):
        return "currency"
    if column == "in_credit":
        return "amount"
    return column.partition("__")[0].replace("_record", "").removeprefix("public_")


def as_json_file(exported: dict[str, Any]) -> bytes:
    """An export as a file that people can read."""
    return orjson.dumps(exported, option=orjson.OPT_INDENT_2)
