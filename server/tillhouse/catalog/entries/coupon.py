"""Coupons."""

from typing import Annotated, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from tillhouse.catalog.entries.base.dated import Dated
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import (
    MAX_QUANTITY,
    Keys,
    Percent,
    Whole,
)
from tillhouse.catalog.entries.matrix import Amounts

_Limit = Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)]


def _check_period_count(value: object) -> object:
    if value == "all" or (type(value) is int and 1 <= value <= MAX_QUANTITY):
        return value
    raise ValueError('must be a whole number from 1, or "all"')


class Coupon(Dated):
    """A discount code. Its key is the code that the buyer enters."""

    percent: Percent | None = Field(
        default=None,
        title="Percent off",
        description="The discount as a percentage, like 25. Set either this or an amount.",
    )
    amount: Amounts = Field(
        default={},
        title="Amount off",
        description="A fixed discount, for each currency that the coupon can be used in.",
    )
    products: Annotated[Keys, OneOf("products")] = Field(
        default=(), description="The products that it discounts. Leave empty for all products."
    )
    cycles: Annotated[Keys, OneOf("schedules")] = Field(
        default=(), description="The billing cycles that it discounts. Leave empty for all cycles."
    )
    invoices: Annotated[int | Literal["all"], PlainValidator(_check_period_count)] = Field(
        default=1, description='How many billing periods it discounts, or "all" for every renewal.'
    )
    max_redemptions: _Limit | None = Field(
        default=None,
        title="Total uses",
        description="How often it can be redeemed in total. Leave empty for no limit.",
    )
    max_per_customer: _Limit | None = Field(
        default=None,
        title="Uses per customer",
        description="How often one customer can redeem it, counted by account and by email "
        "address. Leave empty for no limit.",
    )

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if (self.percent is None) == (not self.amount):
            raise ValueError('needs either percent or amount; set the other to "" to clear it')
        return self
