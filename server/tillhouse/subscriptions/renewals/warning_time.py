"""When to warn a customer that a trial ends, or that a yearly subscription renews."""

from datetime import datetime, timedelta

from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.state.billing import BillingState

_BEFORE_TRIAL_ENDS = timedelta(days=7)
_BEFORE_YEARLY_RENEWAL = timedelta(days=30)


def warning_time(subscription: Subscription, billing: BillingState) -> datetime | None:
    """When the warning of its next invoice is due. None if it needs none, or has had it."""
    ends_at = subscription.cancel_at or subscription.ends_at
    if subscription.warned_for == billing.period.end or (ends_at and ends_at <= billing.period.end):
        return None
    if subscription.status is SubscriptionStatus.TRIAL:
        half = timedelta(seconds=billing.period.seconds // 2)
        return billing.period.end - min(_BEFORE_TRIAL_ENDS, half)
    is_yearly = (billing.coming_plan.cycle.months or 0) >= 12
    if is_yearly and subscription.status is SubscriptionStatus.ACTIVE:
        return billing.next_period_invoiced_at - _BEFORE_YEARLY_RENEWAL
    return None
