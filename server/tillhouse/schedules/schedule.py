"""When and how a product is billed."""

from dataclasses import dataclass
from typing import Literal

from tillhouse.schedules.interval import Interval

FinalAction = Literal["cancel", "suspend", "keep_active"]
DEFAULT_RETRY_DAYS = (1, 3, 5)


@dataclass(frozen=True, slots=True)
class Schedule:
    """The terms on which a recurring cycle is billed."""

    key: str
    name: str
    every: Interval
    anchor: str = "rolling"
    start_day: int = 1
    start_month: int | None = None
    postpaid: bool = False
    prorater: str = "proportional"
    trial: Interval | None = None
    retry_days: tuple[int, ...] = DEFAULT_RETRY_DAYS
    after_retries: FinalAction = "cancel"
    invoice_days_ahead: int = 0
    cancel_after_days: int | None = None
