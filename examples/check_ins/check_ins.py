"""Lists each new subscriber for a check-in call, a week after their subscription starts.

It shows listeners, tables, a background job, a template, GraphQL fields and a route.
Load it with TILLHOUSE_PLUGINS=check_ins.
"""

from datetime import datetime, timedelta
from pathlib import Path

import strawberry
from starlette.requests import Request
from starlette.responses import JSONResponse
from tortoise import Model, fields

from tillhouse.plugins import (
    ApiCaller,
    DueWork,
    ErasureEvent,
    GuestEvent,
    Registry,
    SubscriptionEvent,
)


class CheckIn(Model):
    """A call to make. It is `ready` once its time has come."""

    id = fields.BigIntField(primary_key=True)
    subscription = fields.CharField(40, unique=True)
    customer = fields.CharField(40)
    due_at = fields.DatetimeField(null=True, db_index=True)
    ready_at = fields.DatetimeField(null=True)

    class Meta:
        table = "check_in"


class Contact(Model):
    """Whom to ask for at a subscription's check-in."""

    subscription = fields.CharField(40, primary_key=True)
    name = fields.TextField()
    email = fields.TextField()

    class Meta:
        table = "check_in_contact"


@strawberry.type(description="A check-in call whose time has come.")
class ReadyCheckIn:
    subscription: strawberry.ID
    name: str
    email: str


async def plan_check_in(event: SubscriptionEvent) -> None:
    """Adds a call for a subscription that has just started."""
    if event.type == "subscription.activated":
        planned = {"customer": event.customer, "due_at": event.at + timedelta(days=7)}
        await CheckIn.get_or_create(planned, subscription=event.id)
        contact = {"name": event.customer_name, "email": event.customer_email}
        await Contact.get_or_create(contact, subscription=event.id)


async def follow_guest(event: GuestEvent) -> None:
    """Moves a guest's calls to the account that they joined."""
    if event.type == "guest.joined":
        await CheckIn.filter(customer=event.guest).update(customer=event.account)


async def erase_person(event: ErasureEvent) -> None:
    """Deletes what this plugin holds about someone."""
    for model in (CheckIn, Contact):
        await model.filter(subscription__in=event.subscriptions).delete()


async def mark_ready(row_id: int, now: datetime) -> None:
    """Clears the due time, so that a second run finds nothing to do."""
    await CheckIn.filter(id=row_id, due_at__lte=now).update(due_at=None, ready_at=now)


async def check_ins() -> list[ReadyCheckIn]:
    """Lists the calls to make now."""
    ready = await CheckIn.exclude(ready_at=None).values_list("subscription", flat=True)
    return [ReadyCheckIn(**row) for row in await Contact.filter(subscription__in=ready).values()]


async def check_in_at(parent: str) -> datetime | None:
    """When we will call about this subscription."""
    call = await CheckIn.get_or_none(subscription=parent)
    return call.due_at or call.ready_at if call else None


async def check_ins_for_dialer(request: Request, caller: ApiCaller) -> JSONResponse:
    """Serves the calls to make, for a program that does not speak GraphQL."""
    return JSONResponse({"for": caller.staff, "calls": list(map(vars, await check_ins()))})


def register(registry: Registry) -> None:
    """Called by Tillhouse at start."""

    async def postpone_check_ins(days: int = 1) -> int:
        """Puts off the calls that are ready, and returns their number."""
        later = registry.now() + timedelta(days=days)
        return await CheckIn.exclude(ready_at=None).update(due_at=later, ready_at=None)

    registry.add_models(__name__)
    registry.add_listener(SubscriptionEvent, plan_check_in)
    registry.add_listener(GuestEvent, follow_guest)
    registry.add_listener(ErasureEvent, erase_person)
    registry.add_due_work(
        DueWork(name="check_in", table="check_in", column="due_at", handle=mark_ready)
    )
    registry.add_templates(Path(__file__).with_name("templates"))
    registry.add_field("Query", check_ins, permission="read_customers")
    registry.add_field("Mutation", postpone_check_ins, permission="edit_customers")
    registry.add_field("CustomerSubscription", check_in_at, permission="public")
    registry.add_route(
        "/admin/plugins/check-ins", check_ins_for_dialer, permission="read_customers"
    )
