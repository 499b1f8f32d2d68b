"""When an unpaid domain expires, leaves its grace period, and leaves its redemption period."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from tillhouse.catalog.snapshot import Catalog
from tillhouse.domains.sold_domain import sold_domain
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.state.billing import BillingState

_RESTORE_DAYS = 30
_REMINDER_DAYS = (-14, -7, -1, 0, 7)


@dataclass(frozen=True, slots=True)
class DomainDates:
    """A domain's deadlines, by its TLD's present terms. Redemption needs a restore price."""

    expires_at: datetime
    grace_ends_at: datetime
    lost_at: datetime
    delay: timedelta
    """How much later than usual its grace ends, after an outage."""

    @classmethod
    def of(
        cls, catalog: Catalog, subscription: Subscription, billing: BillingState
    ) -> "DomainDates":
        """The dates that follow from the time that is paid for."""
        plan = billing.plan
        tld = catalog.tld_of_record(sold_domain(plan).tld)
        usual_end = billing.period.end + timedelta(days=tld.grace_days)
        grace_ends_at = max(usual_end, subscription.grace_until or usual_end)
        lost_at = grace_ends_at + timedelta(
            days=_RESTORE_DAYS if plan.currency in tld.restore else 0
        )
        return cls(billing.period.end, grace_ends_at, lost_at, grace_ends_at - usual_end)

    @property
    def first_reminder_at(self) -> datetime:
        """When an unpaid renewal is usually first tried again."""
        return self.expires_at + timedelta(days=_REMINDER_DAYS[0])

    def may_be_deleted_at(self, now: datetime) -> bool:
        """Whether its registry's own time to restore it has passed, whatever grace we give."""
        return now > self.grace_ends_at - self.delay + timedelta(days=_RESTORE_DAYS)

    def status_at(self, now: datetime) -> SubscriptionStatus:
        """Its status if unpaid: past due in the grace period, and suspended in redemption."""
        running = (
            SubscriptionStatus.ACTIVE,
            SubscriptionStatus.PAST_DUE,
            SubscriptionStatus.SUSPENDED,
        )
        return next((s for s in running if now < self.end_of(s)), SubscriptionStatus.EXPIRED)

    def end_of(self, status: SubscriptionStatus) -> datetime:
        """When it moves on from a status, if it stays unpaid."""
        if status is SubscriptionStatus.ACTIVE:
            return self.expires_at
        return self.grace_ends_at if status is SubscriptionStatus.PAST_DUE else self.lost_at

    def reminder_after(self, now: datetime) -> datetime | None:
        """The next reminder, which also tries the method on file again."""
        starts = (self.expires_at, self.expires_at + self.delay)
        times = (start + timedelta(days=days) for start in starts for days in _REMINDER_DAYS)
        return next((each for each in times if now < each < self.grace_ends_at), None)
