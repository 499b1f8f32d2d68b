"""Groups of fields that several forms post."""

import re
from dataclasses import fields, replace
from datetime import UTC, datetime
from decimal import Decimal

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import CustomerDetails
from tillhouse.web.visit import Visit

_CONTROLS = {
    "vat_number": "vatNumber",
    "postal_code": "postalCode",
    "billing_emails": "billingEmails",
}


def posted_details(visit: Visit) -> CustomerDetails:
    """The billing details that a form posted."""
    names = (field.name for field in fields(CustomerDetails))
    details = CustomerDetails(**{name: visit.posted(control_of(name)) for name in names})
    # A region that was chosen from another country's list is none of this one's.
    is_stale = visit.posted("regionsOf") not in ("", details.country)
    return replace(details, region="") if is_stale else details


def control_of(detail: str) -> str:
    """The form field name of a billing detail, which is also its name in problems and the API."""
    return _CONTROLS.get(detail, detail)


def posted_total(visit: Visit) -> tuple[Decimal, datetime]:
    """The total that the form showed, and when."""
    total, seen = visit.posted("total"), visit.posted("pricedAt")
    if not re.fullmatch(r"[0-9]{1,15}(\.[0-9]{1,4})? [0-9]{1,11}", f"{total} {seen}"):
        raise Refused.because("NOT_PREVIEWED", translate("Please check the total, then try again."))
    return Decimal(total), datetime.fromtimestamp(int(seen), UTC)


def posted_renewal_total(visit: Visit) -> Decimal | None:
    """What the form showed that renewals come to, if it said."""
    total = visit.posted("renewalTotal")
    return Decimal(total) if re.fullmatch(r"[0-9]{1,15}(\.[0-9]{1,4})?", total) else None
