"""The part of a subscription's page that shows and changes its domain."""

import re
from dataclasses import asdict
from typing import Any

from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.customers.models import Customer
from tillhouse.domains import manage_domain, manage_records
from tillhouse.domains.follow_billing import waiting_term
from tillhouse.domains.models import Domain
from tillhouse.domains.refusals import explain_refusals
from tillhouse.domains.registrar import DsRecord, KeepsDsRecords, KeepsGlueRecords, Registrant
from tillhouse.domains.sold_domain import DOMAIN_KIND
from tillhouse.domains.staff_tasks import last_restore, task_of
from tillhouse.domains.sync.requests import registrar_offers, tld_of
from tillhouse.subscriptions.models import Subscription
from tillhouse.web.billing.paying import owned_or_404
from tillhouse.web.posted import posted_details
from tillhouse.web.responses import render
from tillhouse.web.routing import Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.PUBLIC)


async def domain_values(
    visit: Visit, customer: Customer, subscription: Subscription
) -> dict[str, Any]:
    """What the page shows of a subscription's domain."""
    if subscription.kind != DOMAIN_KIND:
        return {"domain": None}
    domain = await Domain.get(subscription_id=subscription.id)
    is_typed = visit.posted("action") == "registrant"
    return {
        "domain": domain,
        "term": await waiting_term(domain),
        "domain_task": await task_of(visit.shop, domain),
        "last_restore": await last_restore(domain) if visit.caller.is_admin else None,
        "refusals": explain_refusals(domain.refused),
        "cost_limits": list(tld_of(visit.shop, subscription).max_cost.values()),
        "is_manageable": manage_domain.is_manageable(subscription, domain),
        "awaits_first_purchase": await manage_domain.awaits_first_purchase(subscription, domain),
        "offers_glue": registrar_offers(visit.shop, domain.registrar, KeepsGlueRecords),
        "offers_dnssec": registrar_offers(visit.shop, domain.registrar, KeepsDsRecords),
        "may_manage": manage_domain.may_manage(visit.caller, customer),
        "registrant": _posted_registrant(visit) if is_typed else domain.settings.registrant,
        "transfer_code": manage_domain.shown_transfer_code(
            visit.shop, visit.caller, customer, domain
        ),
    }


def _posted_registrant(visit: Visit) -> Registrant:
    details = asdict(posted_details(visit)) | {"phone": visit.posted("phone")}
    return Registrant(**{name: details[name] for name in Registrant.__slots__})


def _posted_ds_record(visit: Visit) -> DsRecord:
    def number(name: str) -> int:
        text = visit.posted(name).strip()
        # Anything else is refused as out of range.
        return int(text) if re.fullmatch("[0-9]{1,9}", text) else -1

    digest = visit.posted("digest")
    return DsRecord(number("keyTag"), number("algorithm"), number("digestType"), digest)


async def perform_domain_action(visit: Visit, subscription: Subscription) -> bool:
    """Handles a customer's button on a domain's card. False if the action is not one of those."""
    who, action = (visit.shop, visit.caller, subscription), visit.posted("action")
    if action == "name_servers":
        hosts = visit.posted("nameServers").replace(",", " ").split()
        await manage_domain.update_domain(*who, name_servers=hosts)
    elif action == "registrant":
        await manage_domain.update_domain(*who, registrant=_posted_registrant(visit))
    elif action in ("lock", "unlock"):
        await manage_domain.update_domain(*who, locked=action == "lock")
    elif action == "transfer_code":
        await manage_domain.request_transfer_code(*who)
    elif action == "reject_transfer":
        await manage_domain.reject_transfer(*who)
    elif action == "set_glue":
        addresses = visit.posted("addresses").replace(",", " ").split()
        await manage_records.set_glue_record(*who, visit.posted("host"), addresses)
    elif action == "remove_glue":
        await manage_records.remove_glue_record(*who, visit.posted("host"))
    elif action == "add_ds":
        await manage_records.add_ds_record(*who, _posted_ds_record(visit))
    elif action == "remove_ds":
        await manage_records.remove_ds_record(*who, _posted_ds_record(visit))
    else:
        return False
    return True


@pages.get("/subscriptions/{id}/domain")
async def domain_fragment(visit: Visit) -> Response:
    """Renders a domain's status for polling, while its registrar is working."""
    subscription = await owned_or_404(visit, Subscription)
    customer = await Customer.get(id=subscription.customer_id)
    values = await domain_values(visit, customer, subscription)
    response = render(visit, "billing/domain.html", subscription=subscription, **values)
    # Its forms and its dates are elsewhere on the page.
    if visit.url.query("state") == "pending" and values.get("is_manageable"):
        response.headers["hx-refresh"] = "true"
    return response
