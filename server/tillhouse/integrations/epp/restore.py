"""Restoring a deleted domain: a request, and then a report if the registry waits (RFC 3915)."""

from __future__ import annotations

from datetime import UTC
from typing import TYPE_CHECKING

from tillhouse.integrations.epp.fees import DOMAIN, within_ceiling
from tillhouse.plugins import DomainOrder, ServerError

if TYPE_CHECKING:
    from epptools import Client

_RGP = "urn:ietf:params:xml:ns:rgp-1.0"
_REASON = "The registrant let the domain expire, and has now paid to restore it."
# The two statements that the RFC requires of a registrar.
_STATEMENTS = (
    "This registrar has not restored the domain in order to assume the rights to use or sell it, "
    "for itself or for any third party.",
    "The information in this report is true to the best of this registrar's knowledge. It "
    "acknowledges that intentionally supplying false information is an incurable material breach "
    "of its agreement with the registry.",
)


def request_restore(client: Client, order: DomainOrder) -> None:
    """Asks for a domain in its redemption period to be restored."""
    if "pendingDelete" in client.domain.info(order.name).rgp_status():
        raise ServerError("Its redemption period is over, so it cannot be restored. Decline it.")
    within_ceiling(client, order, "restore").restore(order.name)


def report_restore(client: Client, order: DomainOrder) -> None:
    """Files the report without which a pending restore falls back into redemption."""
    assert order.deleted_at is not None
    assert order.restore_requested_at is not None
    frame = client.frame()
    update = frame.ns(frame.verb("update"), DOMAIN, "domain:update")
    frame.ns(update, DOMAIN, "domain:name", order.name)
    frame.ns(update, DOMAIN, "domain:chg")
    extension = frame.ns(frame.extension(), _RGP, "rgp:update")
    restore = frame.ns(extension, _RGP, "rgp:restore", None, {"op": "report"})
    report, data = frame.ns(restore, _RGP, "rgp:report"), _registration_data(order)
    for tag, text in (
        ("preData", data),
        ("postData", data),
        ("delTime", f"{order.deleted_at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"),
        ("resTime", f"{order.restore_requested_at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"),
        ("resReason", _REASON),
        *(("statement", each) for each in _STATEMENTS),
    ):
        frame.ns(report, _RGP, f"rgp:{tag}", text)
    client.request(frame)


def _registration_data(order: DomainOrder) -> str:
    lines = [f"Domain: {order.name}", *(f"Name server: {each}" for each in order.name_servers)]
    if order.registrar.settings.get("contacts", True):
        person = order.registrant
        parts = (person.name, person.company, person.address, person.postal_code, person.city)
        lines.append(f"Registrant: {', '.join(filter(None, (*parts, person.country)))}")
    return "\n".join(lines)
