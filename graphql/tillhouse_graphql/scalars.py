"""Decimal and DateTime, stricter than Strawberry's own."""

import re
from datetime import UTC, datetime
from decimal import Decimal

import strawberry
from graphql import GraphQLError
from strawberry.types.scalar import ScalarDefinition


def _read_decimal(value: object) -> Decimal:
    if type(value) in (str, int) and re.fullmatch(r"-?[0-9]{1,40}(\.[0-9]{1,40})?", str(value)):
        return Decimal(str(value))
    raise GraphQLError('A Decimal is sent as a string, like "9.99".')


def _read_time(value: object) -> datetime:
    try:
        time = datetime.fromisoformat(str(value).upper())
    except ValueError:
        time = None
    if time is None or time.tzinfo is None or not 1900 <= time.year <= 5000:
        raise GraphQLError(
            'A DateTime has an offset and a year from 1900 to 5000, like "2027-03-01T09:00:00Z".'
        )
    return time.astimezone(UTC).replace(microsecond=0)


SCALARS: dict[object, ScalarDefinition] = {
    Decimal: strawberry.scalar(
        name="Decimal",
        description='An exact decimal, sent as a string, such as "9.99".',
        serialize=lambda value: f"{value:f}",
        parse_value=_read_decimal,
    ),
    datetime: strawberry.scalar(
        name="DateTime",
        description="An RFC 3339 time, such as 2027-03-01T09:00:00Z. It is returned in UTC.",
        serialize=lambda value: value.astimezone(UTC).isoformat().replace("+00:00", "Z"),
        parse_value=_read_time,
    ),
}
