"""Groups of fields that several forms post."""

import re
from datetime import UTC, datetime
from decimal import Decimal

from tillhouse.core.problems import Refused
from tillhouse.customers.details import CustomerDetails
from tillhouse.web.visit import Visit


def posted_details(visit: Visit) -> CustomerDetails:
    """The billing details that a form posted."""
    names = ("email", "name", "company", "address", "country", "region", "vatNumber")
    return CustomerDetails(*map(visit.posted, names))


def posted_total(visit: Visit) -> tuple[Decimal, datetime]:
    """The total that the form showed, and when."""
    total, seen = visit.posted("total"), visit.posted("pricedAt")
    if not re.fullmatch(r"[0-9]{1,15}(\.[0-9]{1,4})? [0-9]{1,11}", f"{total} {seen}"):
        raise Refused.because("NOT_PREVIEWED", "Please check the total, then try again.")
    return Decimal(total), datetime.fromtimestamp(int(seen), UTC)
