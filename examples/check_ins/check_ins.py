"""Lists each new subscriber for a check-in call, a week after their subscription starts.

It shows a listener, a table, due work and a template. Load it with TILLHOUSE_PLUGINS=check_ins.
"""

from datetime import datetime, timedelta
from pathlib import Path

from tortoise import Model, fields

from tillhouse.plugins import DueWork, GuestEvent, Registry, SubscriptionEvent


class CheckIn(Model):
    """A call to make. It is `ready` once its time has come."""

    id = fields.BigIntField(primary_key=True)
    subscription = fields.CharField(40, unique=True)
    customer = fields.CharField(40)
    due_at = fields.DatetimeField(null=True, db_index=True)
    ready_at = fields.DatetimeField(null=True)

    class Meta:
        table = "check_in"


async def plan_check_in(event: SubscriptionEvent) -> None:
    """Adds a call for a subscription that has just started."""
    if event.type == "subscription.activated":
        planned = {"customer": event.customer, "due_at": event.at + timedelta(days=7)}
        await CheckIn.get_or_create(planned, subscription=event.id)


async def follow_guest(event: GuestEvent) -> None:
    """Moves a guest's calls to the account that they joined."""
    if event.type == "guest.joined":
        await CheckIn.filter(customer=event.guest).update(customer=event.account)


async def mark_ready(row_id: int, now: datetime) -> None:
    """Clears the due time, so that a second run finds nothing to do."""
    await CheckIn.filter(id=row_id, due_at__lte=now).update(due_at=None, ready_at=now)


def register(registry: Registry) -> None:
    """Called by Tillhouse at start."""
    registry.add_models(__name__)
    registry.add_listener(SubscriptionEvent, plan_check_in)
    registry.add_listener(GuestEvent, follow_guest)
    registry.add_due_work(
        DueWork(name="check_in", table="check_in", column="due_at", handle=mark_ready)
    )
    registry.add_templates(Path(__file__).with_name("templates"))
