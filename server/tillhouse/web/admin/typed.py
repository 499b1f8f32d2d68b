"""Reading what an admin typed into one field."""

from datetime import datetime
from decimal import Decimal

from tillhouse.money import AmountError, Price, parse_price
from tillhouse.problems import Refused, quoted
from tillhouse.web.admin.entry_form import local_time, typed_amount
from tillhouse.web.visit import Visit


def typed_whole(text: str, field: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise Refused.because(
            "INVALID_VALUE", f"{quoted(text)} is not a whole number.", field
        ) from None


def typed_time(visit: Visit, text: str, field: str) -> datetime | None:
    try:
        return local_time(visit, text) if text.strip() else None
    except ValueError:
        raise Refused.because("INVALID_VALUE", f"{quoted(text)} is not a time.", field) from None


def typed_price(visit: Visit, field: str, currency: str) -> Price:
    override = visit.catalog.locale_format(visit.locale)
    try:
        return parse_price(visit.posted(field), currency, visit.locale, override=override)
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", field) from None


def typed_unit_price(visit: Visit) -> Decimal | None:
    text = visit.posted("unitPrice").strip()
    try:
        return typed_amount(visit, text) if text else None
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", "unitPrice") from None
