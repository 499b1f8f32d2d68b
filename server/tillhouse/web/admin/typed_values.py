"""Formats and parses the amounts, numbers, times and uploads of admin forms."""

import hashlib
from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal

from starlette.datastructures import UploadFile

from tillhouse.core.problems import Refused, quoted
from tillhouse.money import (
    AmountError,
    LocaleFormat,
    Price,
    format_price,
    parse_amount,
    parse_price,
)
from tillhouse.web.visit import Visit

CHOOSE_SHEET = "Choose a CSV or xlsx file."


def amount_text(visit: Visit, price: Price | None, *, strip_zeros: bool = False) -> str:
    """An amount for an input. It has no grouping, which would make it easier to misread."""
    if price is None:
        return ""
    own = visit.catalog.locale_format(visit.locale) or LocaleFormat()
    bare = replace(own, pattern="0")
    return format_price(price, visit.locale, strip_trailing_zeros=strip_zeros, override=bare)


def typed_amount(visit: Visit, text: str) -> Decimal:
    """Reads a number typed in the admin's locale."""
    return parse_amount(text, visit.locale, visit.catalog.locale_format(visit.locale))


def local_time(visit: Visit, text: str) -> datetime:
    """Parses a time in the store's time zone."""
    typed = datetime.fromisoformat(text.strip())
    if not 1900 <= typed.year <= 5000:
        raise ValueError(f"{typed.year} is out of range")
    return (typed if typed.tzinfo else typed.replace(tzinfo=visit.store.zone)).astimezone(UTC)


def typed_whole(text: str, field: str) -> int:
    """Reads a whole number, or refuses at its field."""
    try:
        return int(text)
    except ValueError:
        raise Refused.because(
            "INVALID_VALUE", f"{quoted(text)} is not a whole number.", field
        ) from None


def typed_time(visit: Visit, field: str) -> datetime | None:
    """Reads a time in the store's time zone, or refuses at its field. None if it is blank."""
    text = visit.posted(field) if visit.is_post else visit.url.query(field)
    try:
        return local_time(visit, text) if text.strip() else None
    except ValueError:
        raise Refused.because("INVALID_VALUE", f"{quoted(text)} is not a time.", field) from None


def typed_price(visit: Visit, field: str, currency: str) -> Price:
    """Reads a posted price, or refuses at its field."""
    override = visit.catalog.locale_format(visit.locale)
    try:
        return parse_price(visit.posted(field), currency, visit.locale, override=override)
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", field) from None


def typed_unit_price(visit: Visit, field: str = "unitPrice") -> Decimal | None:
    """Reads the posted unit price, if one was typed."""
    text = visit.posted(field).strip()
    try:
        return typed_amount(visit, text) if text else None
    except AmountError as error:
        raise Refused.because("INVALID_AMOUNT", f"{error}.", field) from None


def typed_day(text: str, field: str) -> date | None:
    """Reads a day, or refuses at its field. None if it is blank."""
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError:
        raise Refused.because("INVALID_VALUE", "Write dates like 2027-03-31.", field) from None


def typed_details(visit: Visit) -> dict[str, str]:
    """Reads a service's details, which are posted as lines like `Username: ada`."""
    details = {}
    for line in filter(str.strip, visit.posted("details").splitlines()):
        label, colon, text = line.partition(":")
        if not colon or text.startswith("//"):
            message = f"{quoted(line)} needs a label and a colon before it."
            raise Refused.because("INVALID_VALUE", message, "details")
        details[label.strip()] = text.strip()
    return details


async def uploaded_file(visit: Visit, if_missing: str) -> bytes:
    """Reads the posted file, or refuses."""
    upload = visit.form.get("file")
    if not isinstance(upload, UploadFile) or not upload.size:
        raise Refused.because("REQUIRED", if_missing)
    return await upload.read()


def preview_of(visit: Visit, data: bytes, *choices: object) -> tuple[str, bool]:
    """An upload's fingerprint, and whether its import is confirmed.

    A preview posts the fingerprint back, so only the file and choices that it showed are imported.
    """
    fingerprint = hashlib.sha256(f"{':'.join(map(str, choices))}:".encode() + data).hexdigest()
    return fingerprint, visit.posted("previewed") == fingerprint
