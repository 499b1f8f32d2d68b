"""Coupons."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from tillhouse.catalog.entries.dated import Dated
from tillhouse.catalog.entries.entry import Reference
from tillhouse.catalog.entries.matrix import Amounts
from tillhouse.catalog.entries.values import (
    MAX_QUANTITY,
    Keys,
    Percent,
    Whole,
)

_Limit = Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)]


def _check_period_count(value: object) -> object:
    if value == "all" or (type(value) is int and 1 <= value <= MAX_QUANTITY):
        return value
    raise ValueError('must be a whole number from 1, or "all"')


class Coupon(Dated):
    percent: Percent | None = None
    amount: Amounts = {}
    products: Keys = ()
    cycles: Keys = ()
    invoices: Annotated[int | Literal["all"], PlainValidator(_check_period_count)] = 1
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
