"""The value types of catalogue fields, each with its validation."""

import math
import re
from collections.abc import Callable
from datetime import UTC, date, datetime, time
from decimal import Decimal
from functools import cache
from typing import Annotated, Any
from zoneinfo import available_timezones

import idna
import orjson
from pydantic import AfterValidator, BeforeValidator, PlainSerializer, PlainValidator, Strict
from stdnum import iban

from tillhouse.catalog.entries.base.markers import Multiline, OneOf, ShownAs
from tillhouse.core.places import is_country
from tillhouse.core.problems import quoted
from tillhouse.core.text import why_text_is_invalid
from tillhouse.money import is_currency
from tillhouse.money.locales import find_locale
from tillhouse.money.parsing import storable_price
from tillhouse.schedules.interval import Interval

MAX_QUANTITY = 1_000_000_000
IMAGE_NAME = re.compile(r"[0-9a-f]{32}(-dark|-light)?\.(png|jpg)")
_LARGEST_METADATA = 20_000
_DEEPEST_METADATA = 8
_KEY = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}")


class ErrorAt(ValueError):
    """A validation error, with the path of the nested value that caused it."""

    def __init__(self, message: str, *path: str) -> None:
        super().__init__(message)
        self.path = path


def is_key(text: str) -> bool:
    """Whether a text can be an entry's key."""
    return _KEY.fullmatch(text) is not None


def check_key(text: str) -> str:
    """Returns a key, or raises ValueError if it cannot be one."""
    if not is_key(text):
        raise ValueError(f"{text[:70]!r} is not a key: use up to 64 letters, digits, - and _")
    return text


def check_currency(code: str) -> str:
    """Returns a currency code, or raises ValueError if it is not one."""
    if not is_currency(code):
        hint = f"; write {code.upper()}" if is_currency(code.upper()) else ", such as USD"
        raise ValueError(f"{code[:20]!r} is not a currency code{hint}")
    return code


def _check_country(code: str) -> str:
    if not is_country(code.upper()):
        raise ValueError(f"{code[:20]!r} is not a two-letter country code, such as DE")
    return code.upper()


@cache
def _time_zones() -> set[str]:
    return available_timezones()


def _check_time_zone(name: str) -> str:
    if name not in _time_zones():
        raise ValueError(f"{name[:60]!r} is not a time zone, such as Europe/Berlin")
    return name


def _text_checker(
    limit: int, *, required: bool = False, multiline: bool = False
) -> Callable[[str], str]:
    def check(text: str) -> str:
        text = text.strip().replace("\r\n", "\n")
        if required and not text:
            raise ValueError("must not be empty")
        if fault := why_text_is_invalid(text, limit, multiline=multiline):
            raise ValueError(fault)
        return text

    return check


def _read_interval(value: object) -> Interval:
    if not isinstance(value, str):
        raise ValueError('must be text, like "1 month"')
    return Interval.parse(value)


def _plain_decimal(value: Any, digits: int) -> Decimal | None:
    """Reads a number that is not negative and has at most `digits` decimals, or returns None."""
    try:
        return Decimal(f"{storable_price(value, 'USD', digits).amount.normalize():f}")
    except ValueError:
        return None


def _read_percent(value: Any) -> Decimal:
    if (percent := _plain_decimal(value, digits=4)) is None or percent > 100:
        raise ValueError(f"{value} is not a percentage from 0 to 100 with at most 4 decimals")
    return percent


def _read_exchange_rate(value: Any) -> Decimal:
    if not (rate := _plain_decimal(value, digits=8)):
        raise ValueError(f"{value} is not a rate above 0 with at most 8 decimals, like 0.9213")
    return rate


def _check_iban(text: str) -> str:
    try:
        return text.strip() and iban.validate(text, check_country=False)
    except ValueError:
        raise ValueError(f"{text[:50]!r} is not an IBAN; look for a mistyped digit") from None


def read_instant(value: object) -> datetime:
    """Reads a time from the catalogue file.

    A date is its midnight, and a time without an offset is in UTC.
    """
    text = value.isoformat() if isinstance(value, date) else value
    try:
        parsed = datetime.fromisoformat(str(text).strip())
        return parsed.astimezone(UTC) if parsed.tzinfo else parsed.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        raise ValueError(f"{text!r} is not a time, like 2027-03-01T00:00:00Z") from None


def _read_day(value: object) -> date:
    try:
        return date.fromisoformat(str(value).strip())
    except ValueError:
        raise ValueError(f"{str(value)[:40]!r} is not a day, like 2027-07-01") from None


def _check_distinct(items: tuple[str, ...]) -> tuple[str, ...]:
    if len(set(items)) < len(items):
        raise ValueError(f"names {next(i for i in items if items.count(i) > 1)!r} twice")
    return items


def _add_keys(table: object) -> object:
    """Adds each entry's key to its document."""
    if not isinstance(table, dict):
        return table
    return {key: with_key(key, entry) for key, entry in table.items()}


def with_key(key: str, entry: object) -> object:
    """An entry's document with its key added, which the file keeps outside it."""
    if isinstance(entry, dict) and "key" in entry:
        raise ErrorAt("unknown key", key, "key")
    return {**entry, "key": key} if isinstance(entry, dict) else entry


def _check_link(text: str) -> str:
    text = text.strip()
    if not re.fullmatch(r"(https?://[^/\s\\]+|/(?![/\\]))\S*", text) or why_text_is_invalid(
        text, 2000
    ):
        raise ValueError("must be an address like https://example.com/terms, or a path like /terms")
    return text


def _check_origin(text: str) -> str:
    found = re.fullmatch(r"(https?://)([^\s/:]+)(:[0-9]{1,5})?/?", text.strip().lower())
    try:
        host = idna.encode(found[2], uts46=True).decode() if found else ""
    except ValueError:
        host = ""
    if not (found and host):
        raise ValueError("must be a site without a path or a wildcard, like https://example.com")
    return f"{found[1]}{host}{found[3] or ''}"


def _check_color(text: str) -> str:
    digits = text.strip().lower().removeprefix("#")
    if not re.fullmatch("[0-9a-f]{3}|[0-9a-f]{6}", digits):
        raise ValueError("must be a colour like #0a7d55")
    return "#" + (digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))


def _check_fingerprint(text: str) -> str:
    digits = re.sub(r"[\s:]", "", text.rpartition("=")[2]).upper()
    if digits and not re.fullmatch("[0-9A-F]{64}", digits):
        raise ValueError("must be a SHA-256 fingerprint: 32 pairs of hexadecimal digits")
    return bytes.fromhex(digits).hex(":").upper()


def _check_image_name(name: str) -> str:
    if not IMAGE_NAME.fullmatch(name):
        raise ValueError("must be an image: a file beside the catalogue file, or a data: URL")
    return name


def _read_metadata(table: object) -> object:
    plain = _as_plain_data(table, _DEEPEST_METADATA)
    if len(orjson.dumps(plain)) > _LARGEST_METADATA:
        raise ValueError(f"must be at most {_LARGEST_METADATA:,} bytes as JSON")
    return plain


def _as_plain_data(value: object, depth: int) -> object:
    """A value in the form that JSON and TOML can both hold."""
    if depth < 0:
        raise ValueError(f"must be at most {_DEEPEST_METADATA} levels deep")
    if isinstance(value, dict):
        return {_as_plain_data(k, 0): _as_plain_data(v, depth - 1) for k, v in value.items()}
    if isinstance(value, list):
        return [_as_plain_data(each, depth - 1) for each in value]
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, Decimal | float) and math.isfinite(value):
        return float(value)
    if isinstance(value, int) and abs(value) < 2**63:
        return value
    if isinstance(value, str) and not why_text_is_invalid(value, _LARGEST_METADATA, multiline=True):
        return value
    raise ValueError(f"cannot hold {quoted('null' if value is None else str(value))}")


Distinct = AfterValidator(_check_distinct)
Keyed = BeforeValidator(_add_keys)

Flag = Annotated[bool, Strict()]
Whole = Annotated[int, Strict()]
Key = Annotated[str, AfterValidator(check_key)]
Keys = Annotated[tuple[Key, ...], Distinct]
Name = Annotated[str, AfterValidator(_text_checker(200, required=True))]
Line = Annotated[str, AfterValidator(_text_checker(200))]
Lowered = Annotated[Name, AfterValidator(str.lower)]
Paragraph = Annotated[str, AfterValidator(_text_checker(4000, multiline=True)), Multiline()]
Currency = Annotated[str, AfterValidator(check_currency), OneOf("currencies", checked=False)]
Country = Annotated[str, AfterValidator(_check_country), OneOf("countries", checked=False)]
_Locale = Annotated[str, AfterValidator(lambda name: str(find_locale(name)))]
LocaleName = Annotated[_Locale, OneOf("locales", checked=False)]
Language = Annotated[_Locale, OneOf("languages", checked=False)]
TimeZoneName = Annotated[str, AfterValidator(_check_time_zone), OneOf("time_zones", checked=False)]
Length = Annotated[Interval, PlainValidator(_read_interval), PlainSerializer(str, return_type=str)]
Percent = Annotated[Decimal, PlainValidator(_read_percent), PlainSerializer(str, return_type=str)]
ExchangeRate = Annotated[
    Decimal,
    PlainValidator(_read_exchange_rate),
    PlainSerializer(lambda rate: f"{rate:f}", return_type=str),
]
Iban = Annotated[str, AfterValidator(_check_iban)]
Instant = Annotated[datetime, BeforeValidator(read_instant)]
Day = Annotated[date, BeforeValidator(_read_day)]
Link = Annotated[str, AfterValidator(_check_link)]
Origin = Annotated[str, AfterValidator(_check_origin)]
ColorCode = Annotated[str, AfterValidator(_check_color)]
Fingerprint = Annotated[str, AfterValidator(_check_fingerprint)]
ImageName = Annotated[str, AfterValidator(_check_image_name)]
Metadata = Annotated[dict[str, Any], BeforeValidator(_read_metadata), ShownAs("json")]
