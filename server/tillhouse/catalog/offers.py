"""Entries that change what a buyer pays: price lists, coupons and tax rates."""

from collections.abc import Iterator
from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from tillhouse.catalog.entry import Entry, Reference
from tillhouse.catalog.matrix import Amounts
from tillhouse.catalog.values import (
    MAX_QUANTITY,
    Country,
    Distinct,
    FaultAt,
    Instant,
    Keys,
    Line,
    Lowered,
    Name,
    Percent,
    Whole,
)

_Limit = Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)]


class CustomerGroup(Entry):
    name: Name


class Dated(Entry):
    starts_at: Instant | None = None
    ends_at: Instant | None = None

    def has_started(self, at: datetime) -> bool:
        return self.starts_at is None or self.starts_at <= at

    def has_ended(self, at: datetime) -> bool:
        return self.ends_at is not None and self.ends_at <= at

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        if self.starts_at and self.ends_at and self.ends_at <= self.starts_at:
            raise FaultAt("must be after starts_at", "ends_at")
        return self


class PriceList(Dated):
    name: Name
    priority: Annotated[Whole, Field(ge=-1_000_000, le=1_000_000)] = 0
    stores: Keys = ()
    customer_groups: Keys = ()
    customers: Annotated[tuple[Lowered, ...], Distinct] = ()

    def references(self) -> Iterator[Reference]:
        yield from (("stores", "stores", key) for key in self.stores)

    @model_validator(mode="after")
    def _customers_are_addresses(self) -> Self:
        if not all("@" in customer for customer in self.customers):
            raise FaultAt("must be the customers' email addresses", "customers")
        return self


def _invoice_count(value: object) -> object:
    if value == "all" or (type(value) is int and 1 <= value <= MAX_QUANTITY):
        return value
    raise ValueError('must be a whole number from 1, or "all"')


class Coupon(Dated):
    percent: Percent | None = None
    amount: Amounts = {}
    products: Keys = ()
    cycles: Keys = ()
    invoices: Annotated[int | Literal["all"], PlainValidator(_invoice_count)] = 1
    max_redemptions: _Limit | None = None
    max_per_customer: _Limit | None = None

    def references(self) -> Iterator[Reference]:
        yield from (("products", "products", key) for key in self.products)
        yield from (("cycles", "schedules", key) for key in self.cycles)

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if (self.percent is None) == (not self.amount):
            raise ValueError('needs either percent or amount; set the other to "" to clear it')
        return self


class TaxRate(Entry):
    name: Name
    country: Country
    region: Annotated[Line, AfterValidator(str.upper)] = ""
    percent: Percent
    products: Keys = ()
    stores: Keys = ()

    def references(self) -> Iterator[Reference]:
        yield from (("products", "products", key) for key in self.products)
        yield from (("stores", "stores", key) for key in self.stores)
