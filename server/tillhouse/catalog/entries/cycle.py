"""Billing schedules as catalogue entries: the rows of every price matrix."""

from fractions import Fraction
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.markers import OneOf, Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import ErrorAt, Flag, Key, Length, Name, Whole
from tillhouse.core.wording.words import translatable
from tillhouse.schedules.schedule import DEFAULT_RETRY_DAYS, FinalAction, Schedule

ONE_TIME = "one_time"
_DAYS_IN_A_MONTH = 30
_RetryGap = Annotated[Whole, Field(ge=1, le=365)]


class Cycle(TranslatedEntry):
    """A billing cycle: how often it bills, and on what terms. The file calls it a schedule."""

    name: Annotated[Name, Translated()] = Field(
        description="The cycle's name as customers see it, like Monthly."
    )
    every: Length | None = Field(
        default=None,
        description="The length of a billing period, in hours, days, weeks, months or years, like "
        "3 months.",
    )
    anchor: Annotated[Key, OneOf("anchors")] = Field(
        default="rolling",
        description="With rolling, periods count from the order. With fixed, they follow the "
        "calendar, such as from the 1st of each month.",
    )
    start_day: Annotated[Whole, Field(ge=1, le=31)] | None = Field(
        default=None,
        description="With a fixed anchor, the day of the month that periods start on, 1 to 31.",
    )
    start_month: Annotated[Whole, Field(ge=1, le=12)] | None = Field(
        default=None,
        description="With a fixed anchor, the month that years or quarters start in, 1 to 12.",
    )
    billing: Literal["prepaid", "postpaid"] = Field(
        default="prepaid",
        description="Whether a period is invoiced in advance (prepaid) or in arrears (postpaid).",
    )
    prorater: Annotated[Key, OneOf("proraters")] = Field(
        default="proportional",
        description="How part of a period is prorated: proportional weighs each month the same, "
        "elapsed weighs each second the same, and full_price does not prorate.",
    )
    trial: Length | None = Field(
        default=None,
        description="The length of a free trial before the first period, like 14 days.",
    )
    one_trial: Flag = Field(
        default=False, description="Limits each customer to one free trial of each product."
    )
    retry_days: Annotated[tuple[_RetryGap, ...], Field(min_length=1, max_length=8)] = Field(
        default=DEFAULT_RETRY_DAYS,
        description="Dunning: the days to wait before each retry of a failed payment, counted "
        "from the previous attempt. Give 1 to 8 numbers.",
    )
    after_retries: FinalAction = Field(
        default="cancel",
        description="What happens to the subscription when the last payment retry fails.",
    )
    cancel_after_days: Annotated[Whole, Field(ge=1, le=3650)] | None = Field(
        default=None,
        description="With suspend, the days after which a subscription that is still unpaid is "
        "canceled. Leave empty to keep it suspended.",
    )
    cancel_at_once: Flag = Field(
        default=True,
        description="Lets customers cancel immediately. Otherwise they can only cancel at the end "
        "of a period.",
    )

    invoice_days_ahead: Annotated[Whole, Field(ge=0, le=365)] = Field(
        default=0, description="How many days before a prepaid period its renewal is invoiced."
    )

    @cached_property
    def months(self) -> Fraction | None:
        """The length of a period in average months. None for a one-time purchase."""
        return self.every.months if self.every else None

    @cached_property
    def schedule(self) -> Schedule | None:
        """Its billing terms, for calculating periods. None for a one-time purchase."""
        if self.every is None:
            return None
        return Schedule(
            self.key,
            self.name,
            self.every,
            self.anchor,
            self.start_day or 1,
            self.start_month,
            self.billing == "postpaid",
            self.prorater,
            self.trial,
            self.retry_days,
            self.after_retries,
            self.invoice_days_ahead,
            self.cancel_after_days,
        )

    def without_trial(self) -> Self:
        """The same cycle, for a buyer who gets no trial."""
        kept = {name: value for name, value in self.document().items() if "trial" not in name}
        return self.model_validate({"key": self.key, **kept})

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.key == ONE_TIME:
            if extra := self.document().keys() - {"name", "translations", "archived"}:
                raise ErrorAt("does not apply to one_time", min(extra))
            return self
        if self.every is None:
            raise ErrorAt('is required, like "1 month"', "every")
        for name in ("start_day", "start_month"):
            if getattr(self, name) and self.anchor == "rolling":
                raise ErrorAt('needs anchor = "fixed"', name)
            if getattr(self, name) and self.anchor == "fixed" and not self.every.calendar_months:
                raise ErrorAt("applies to schedules of months or years", name)
        if self.cancel_after_days and self.after_retries != "suspend":
            raise ErrorAt('needs after_retries = "suspend"', "cancel_after_days")
        if self.invoice_days_ahead and self.billing == "postpaid":
            raise ErrorAt("applies to prepaid schedules", "invoice_days_ahead")
        if self.invoice_days_ahead >= self.every.months * _DAYS_IN_A_MONTH:
            raise ErrorAt("must be shorter than a period", "invoice_days_ahead")
        if self.start_month and self.every.unit == "month" and 12 % self.every.count:
            raise ErrorAt("needs a number of months that divides the year", "start_month")
        return self


BUILT_IN_CYCLES = {
    key: Cycle.model_validate({"key": key, "name": name, "every": every})
    for key, name, every in (
        ("monthly", translatable("Monthly"), "1 month"),
        ("quarterly", translatable("Quarterly"), "3 months"),
        ("semi_annual", translatable("Every 6 months"), "6 months"),
        ("annual", translatable("Yearly"), "1 year"),
        ("biennial", translatable("Every 2 years"), "2 years"),
        (ONE_TIME, translatable("One time"), None),
    )
}
