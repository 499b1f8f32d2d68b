"""Auditing the books. Each rule is one statement, so it holds on a shop that is running."""

from collections.abc import AsyncIterator

from tortoise.expressions import Subquery

from tillhouse.checks.entitlements import faults_in_entitlements
from tillhouse.checks.money import MONEY_RULES, sum_of
from tillhouse.checks.records import UNREADABLE, unreadable_records
from tillhouse.db.engines.postgres_connection import without_timeout
from tillhouse.db.keys import undecryptable_secrets
from tillhouse.db.paging import in_batches
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import (
    CreditNote,
    Invoice,
    InvoiceStatus,
    NumberedDocument,
)
from tillhouse.invoicing.uncredited import LineLeft, Uncredited
from tillhouse.orders.models import Order
from tillhouse.pricing.lines import is_plan_time, label_key, taxes_of
from tillhouse.pricing.models import CouponUse
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionChange, SubscriptionInvoice

_UNREADABLE = "its lines cannot be read"
_DOMAIN_TERMS = """domain d JOIN domain_term t ON t.domain_id = d.id
    JOIN subscription_invoice l ON l.id = t.paid_by_id JOIN invoice i ON i.id = l.invoice_id"""
_SERVICES = "service v JOIN subscription s ON s.id = v.subscription_id"

_RULES = {
    **MONEY_RULES,
    "number {name}: it was issued twice": """
        SELECT number AS name FROM (
            SELECT number FROM invoice UNION ALL SELECT number FROM credit_note
        ) d GROUP BY number HAVING COUNT(*) > 1""",
    "coupon {name}: it was used beyond its total limit": """
        SELECT DISTINCT code AS name FROM (
            SELECT code, max_redemptions, ROW_NUMBER() OVER (PARTITION BY code ORDER BY id) AS nth
            FROM coupon_use
        ) u WHERE nth > max_redemptions""",
    "coupon {name}: it was used beyond its limit for one customer": """
        SELECT DISTINCT code || ' by ' || email_key AS name FROM (
            SELECT code, email_key, max_per_customer,
                ROW_NUMBER() OVER (PARTITION BY code, email_key ORDER BY id) AS by_mailbox,
                ROW_NUMBER() OVER (PARTITION BY code, customer_id ORDER BY id) AS by_account
            FROM coupon_use
        ) u WHERE by_mailbox > max_per_customer OR by_account > max_per_customer""",
    "invoice {name}: two of its payments are pending at once": """
        SELECT number AS name FROM invoice WHERE id IN (
            SELECT invoice_id FROM (
                SELECT invoice_id, id FROM payment WHERE status = 'pending' AND amount > 0
                UNION SELECT i.id, p.id FROM invoice i JOIN payment p ON p.id = i.joint_payment_id
                WHERE p.status = 'pending'
            ) pending GROUP BY invoice_id HAVING COUNT(*) > 1)""",
    "invoice {name}: it waits for the other missed periods, and nothing will collect it": """
        SELECT number AS name FROM invoice
        WHERE catch_up = 'waiting' AND status = 'open' AND collect_at IS NULL""",
    "bank entry {name}: its payments do not add up to it": f"""
        SELECT public_id AS name FROM (SELECT public_id, status, amount,
        {sum_of("amount", "payment", "x.bank_entry_id = e.id AND x.status = 'succeeded'")} AS paid
        FROM bank_entry e) b WHERE (status = 'booked' AND paid <> amount) OR paid > ABS(amount)""",
    "bank entry {name}: it was booked or ignored, and would still be matched on its day": """
        SELECT public_id AS name FROM bank_entry
        WHERE due_at IS NOT NULL AND status <> 'waiting'""",
    "invoice {name}: it was replaced, but still has money or an order": """
        SELECT number AS name FROM invoice i WHERE replaced_by IS NOT NULL AND (status <> 'void'
        OR paid <> 0 OR EXISTS (SELECT 1 FROM customer_order o WHERE o.invoice_id = i.id))""",
    "subscription {name}: a period is billed twice": """
        SELECT DISTINCT s.public_id AS name FROM subscription s JOIN (
            SELECT subscription_id, period_start,
                LAG(period_end) OVER (PARTITION BY subscription_id ORDER BY period_start) AS prior
            FROM subscription_invoice WHERE period_start IS NOT NULL
        ) p ON p.subscription_id = s.id WHERE p.period_start < p.prior""",
    "subscription {name}: it is to be canceled unpaid, but is running or is not waited for": """
        SELECT public_id AS name FROM subscription
        WHERE unpaid_ends_at IS NOT NULL AND (status <> 'suspended' OR unpaid_due_at IS NULL)""",
    "subscription {name}: its service was delivered before its order was paid": f"""
        SELECT s.public_id AS name FROM {_SERVICES} WHERE s.awaits_order AND v.account <> ''""",
    "subscription {name}: the state that is wanted of its service does not follow billing": f"""
        SELECT s.public_id AS name FROM {_SERVICES}
        WHERE (v.wanted = 'active' AND s.status NOT IN ('trial', 'active', 'past_due'))
        OR (v.wanted = 'suspended' AND s.status <> 'suspended' AND v.remove_at IS NULL
            AND v.was_created)
        OR (v.wanted = 'pending' AND s.status IN ('canceled', 'expired'))""",
    "subscription {name}: its service is behind, and nothing will bring it up to date": f"""
        SELECT s.public_id AS name FROM {_SERVICES}
        WHERE (v.revision <> v.confirmed_revision OR (v.state <> v.wanted AND v.account <> ''))
        AND v.due_at IS NULL AND NOT v.awaits_staff""",
    "account {name}: two subscriptions are delivered by it": """
        SELECT account || ' on ' || server AS name FROM service
        WHERE account <> '' AND state <> 'terminated'
        GROUP BY server, account HAVING COUNT(*) > 1""",
    "domain {name}: years were bought that no invoice has paid for": f"""
        SELECT d.name FROM {_DOMAIN_TERMS} WHERE t.status = 'bought' AND i.lapse_at IS NOT NULL
        UNION SELECT r.name FROM sandbox_domain r WHERE r.years_bought > (
            SELECT COALESCE(SUM(t.years), 0) FROM domain d JOIN domain_term t ON t.domain_id = d.id
            WHERE d.name = r.name
            AND (t.status = 'bought' OR (t.status = 'waiting' AND t.was_sent)))""",
    "domain {name}: paid years are missing, and nothing will buy them": f"""
        SELECT d.name FROM {_DOMAIN_TERMS}
        WHERE t.status = 'waiting' AND d.due_at IS NULL AND NOT d.awaits_staff
        UNION SELECT d.name FROM domain d
        JOIN subscription_invoice l ON l.subscription_id = d.subscription_id
        JOIN invoice i ON i.id = l.invoice_id LEFT JOIN domain_term t ON t.paid_by_id = l.id
        WHERE i.status = 'paid' AND t.id IS NULL
        UNION SELECT d.name FROM domain d JOIN sandbox_domain r ON r.name = d.held_name
        WHERE r.expires_at < d.expires_at AND d.drift IS NULL AND d.state = 'registered'""",
    "sandbox charge {name}: the gateway's record and the shop's disagree": """
        SELECT g."key" AS name FROM sandbox_record g
        LEFT JOIN payment p ON p.public_id = g."key" LEFT JOIN refund r ON r.public_id = g."key"
        WHERE g.status = 'succeeded' AND (COALESCE(p.status, r.status, 'failed') = 'failed'
            OR COALESCE(p.amount, r.amount) <> g.amount)
        UNION SELECT p.public_id FROM payment p LEFT JOIN sandbox_record g ON g."key" = p.public_id
        WHERE p.gateway = 'sandbox' AND p.status = 'succeeded' AND p.amount > 0
            AND COALESCE(g.status, '') <> 'succeeded'""",
    **{
        f"store {{name}}: its {table.replace('_', ' ')} numbers have a gap": f"""
            SELECT store AS name FROM {table} d GROUP BY store
            HAVING MIN(sequence) <> 1 OR MAX(sequence) <> COUNT(*)
            OR COUNT(*) <>
                COALESCE((SELECT value FROM counter WHERE name = '{table}:' || d.store), 0)"""
        for table in ("invoice", "credit_note")
    },
}


async def faults_in_books(shop: Shop) -> AsyncIterator[str]:
    """Describes each inconsistency in the stored books."""
    models: tuple[type[NumberedDocument], ...] = (Invoice, CreditNote)
    readable = True
    for model in models:
        async for documents in in_batches(model.all()):
            for document in documents:
                if fault := _fault_in_lines(document):
                    readable = readable and fault != _UNREADABLE
                    yield f"{model._meta.db_table.replace('_', ' ')} {document.number}: {fault}"
    async for fault in unreadable_records():
        readable = False
        yield fault
    async for fault in undecryptable_secrets(shop.keys):
        yield fault
    for message, query in _RULES.items():
        with without_timeout():
            rows = await fetch(query)
        for row in rows:
            yield message.format(name=row["name"])
    for rule in (
        (_overcredited_taxes, _overused_coupons, faults_in_entitlements) if readable else ()
    ):
        async for fault in rule():
            yield fault


async def _overcredited_taxes() -> AsyncIterator[str]:
    corrected = Invoice.filter(id__in=Subquery(CreditNote.all().values("invoice_id")))
    async for invoices in in_batches(corrected):
        notes = await CreditNote.filter(invoice_id__in=[each.id for each in invoices])
        for invoice in invoices:
            own = [note for note in notes if note.invoice_id == invoice.id]
            if any(map(_tax_is_overcredited, Uncredited.after(invoice, own).lines)):
                yield f"invoice {invoice.number}: more tax was credited than it invoiced"


def _tax_is_overcredited(left: LineLeft) -> bool:
    """What is left of a tax lies between zero and the tax, which a change may make negative."""
    invoiced = {label_key(tax): tax.amount.minor for tax in taxes_of(left.line)}
    pairs = ((tax.amount.minor, invoiced.get(label_key(tax), 0)) for tax in left.taxes)
    return any(not min(0, whole) <= rest <= max(0, whole) for rest, whole in pairs)


async def _overused_coupons() -> AsyncIterator[str]:
    async for uses in in_batches(CouponUse.filter(max_periods__isnull=False)):
        for use in uses:
            order = Order.filter(reference=use.order_reference).values("invoice_id")
            links = SubscriptionInvoice.filter(invoice_id__in=Subquery(order))
            ordered = Subquery(links.values("subscription_id"))
            for subscription in await Subscription.filter(id__in=ordered):
                if (count := await _discounted_periods(subscription)) > (use.max_periods or 0):
                    yield (
                        f"coupon {use.code}: it covers {use.max_periods} of the periods of "
                        f"subscription {subscription.public_id}, but was used in {count}"
                    )


async def _discounted_periods(subscription: Subscription) -> int:
    """Counts the periods in which a coupon came off its time. Overlapping ones are the same.

    So are the two parts of one that was canceled and reinstated.
    """
    periods = []
    links = SubscriptionInvoice.filter(subscription_id=subscription.id)
    for link in await links.select_related("invoice"):
        invoice = link.invoice
        covered = [
            line.period
            for line in (() if invoice.status is InvoiceStatus.VOID else invoice.totals.lines)
            if line.period and is_plan_time(line) and line.item == link.item
            if any(each.type == "promotion" for each in line.adjustments)
        ]
        # A domain's first term is one period, though its years have two lines.
        if covered:
            start, end = min(each.start for each in covered), max(each.end for each in covered)
            periods.append((link.period_start or start, link.period_end or end))
    count, reached = 0, None
    endings = SubscriptionChange.filter(subscription_id=subscription.id, event="canceled")
    ended_at = {each.at for each in await endings}
    for start, end in sorted(periods):
        count += reached is None or (start >= reached and reached not in ended_at)
        reached = max(end, reached or end)
    return count


def _fault_in_lines(document: NumberedDocument) -> str | None:
    try:
        totals = document.totals
    except UNREADABLE:
        return _UNREADABLE
    if any((line.unit_price * line.quantity).round() != line.total for line in totals.lines):
        return "a line is not its unit price times its quantity"
    if (totals.total.minor, totals.tax.minor) != (document.total, document.tax):
        return "its lines do not sum to its total and tax"
    return None
