"""Creating a subscription's domain, and queuing its paid years. Needs the customer's lock."""

from tillhouse.core.domain_names import ascii_name
from tillhouse.core.problems import Refused
from tillhouse.customers.models import Customer
from tillhouse.domains.models import (
    Domain,
    DomainSettings,
    DomainState,
    DomainTerm,
    TermStatus,
)
from tillhouse.domains.paid_years import LockedDomain, lock_domain, paid_years
from tillhouse.domains.registrar import Registrant
from tillhouse.domains.registrars.manual import MANUAL
from tillhouse.domains.renewals import offer_renewal_again
from tillhouse.domains.sold_domain import DOMAIN_KIND, sold_domain
from tillhouse.invoicing.models import Invoice
from tillhouse.provisioning.leases import make_due
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice, SubscriptionStatus
from tillhouse.subscriptions.save import EntitlementsChanged, SubscriptionSaved


async def follow_subscription(shop: Shop, event: SubscriptionSaved) -> None:
    """Creates a new subscription's domain, and queues a check when one ends or is suspended."""
    subscription = event.subscription
    if subscription.kind != DOMAIN_KIND:
        return
    if event.is_new:
        await _create_domain(shop, subscription)
    elif subscription.is_over or subscription.status is SubscriptionStatus.SUSPENDED:
        domain = await Domain.get(subscription_id=subscription.id)
        if domain.held_name and not await waiting_term(domain):
            await schedule_call(shop, domain)
        if subscription.is_over:
            await Domain.filter(id=domain.id).update(held_name=None, sealed_code=None)


async def _create_domain(shop: Shop, subscription: Subscription) -> None:
    catalog, billing = shop.catalog.snapshot, subscription.billing
    sold, buyer = sold_domain(billing.plan), await Customer.get(id=subscription.customer_id)
    registrar = catalog.registrar(catalog.tld_of_record(sold.tld).registrar)
    domain = Domain(
        subscription_id=subscription.id,
        name=ascii_name(sold.name),
        registrar=registrar.key,
        state=DomainState.PENDING,
    )
    details = {name: getattr(buyer, name) for name in Registrant.__slots__ if name != "phone"}
    name_servers = registrar.name_servers if sold.action == "register" else ()
    domain.put_settings(DomainSettings(Registrant(**details), name_servers))
    if not subscription.awaits_order:
        if await Domain.exists(held_name=domain.name):
            raise Refused.because("DOMAIN_TAKEN", f"{sold.name} is in this shop already.", "domain")
        domain.held_name, domain.expires_at = domain.name, billing.period.end
        if registrar.kind == MANUAL:
            domain.state = DomainState.REGISTERED
        else:
            make_due(shop, domain)
    await domain.save()


async def record_paid_years(
    shop: Shop, subscription: Subscription, invoice: Invoice, action: str, years: int
) -> None:
    """Records the years that an invoice has paid for, and queues their purchase."""
    domain = await Domain.get(subscription_id=subscription.id)
    link = await SubscriptionInvoice.get(subscription_id=subscription.id, invoice_id=invoice.id)
    await DomainTerm.create(
        domain=domain, paid_by=link, action=action, years=years, status=TermStatus.WAITING
    )
    await schedule_call(shop, domain)


async def follow_entitlements(shop: Shop, event: EntitlementsChanged) -> None:
    """Rechecks years that are not bought yet, after a payment, refund or chargeback."""
    if event.kind != DOMAIN_KIND:
        return
    held = await lock_domain(event.subscription_id)
    domain, term = held.domain, await waiting_term(held.domain)
    if term is None or domain.leased_until:
        return
    if term.was_sent or not await withdraw_unpaid_renewal(shop, held, term):
        await schedule_call(shop, domain)


async def withdraw_unpaid_renewal(shop: Shop, held: LockedDomain, term: DomainTerm) -> bool:
    """Turns a renewal whose payment was reversed back into an offer. Returns whether it did."""
    paid, subscription = await paid_years(shop, held.subscription, term), held.subscription
    is_last = not await DomainTerm.exists(domain_id=term.domain_id, id__gt=term.id)
    is_owed = paid.kept and paid.link.invoice.owed and paid.link.period_start
    if term.is_first or not (is_last and is_owed) or subscription.ahead_digest:
        return False
    await term.delete()
    await offer_renewal_again(shop, subscription, paid.link, is_restore=term.action == "restore")
    held.domain.tries, held.domain.error = 0, ""
    await schedule_call(shop, held.domain)
    return True


async def waiting_term(domain: Domain) -> DomainTerm | None:
    """The oldest paid years that are not bought yet."""
    waiting = DomainTerm.filter(domain_id=domain.id, status=TermStatus.WAITING)
    return await waiting.order_by("id").first()


def is_manual(shop: Shop, domain: Domain) -> bool:
    """Whether staff do its registrar's work."""
    return shop.catalog.snapshot.registrar(domain.registrar).kind == MANUAL


async def schedule_call(shop: Shop, domain: Domain) -> None:
    """Saves a domain with a registrar call queued, or for a manual registrar a task for staff."""
    if is_manual(shop, domain):
        has_work = domain.is_behind or domain.wants_code or await waiting_term(domain)
        domain.due_at, domain.awaits_staff = None, bool(has_work)
    else:
        domain.awaits_staff = False
        make_due(shop, domain)
    await domain.save()
