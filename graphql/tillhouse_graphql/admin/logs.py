"""The audit log, and the delivery log of mail and webhooks."""

from datetime import datetime
from functools import partial
from typing import Annotated

import strawberry
from strawberry.scalars import JSON

from tillhouse.admin import lists
from tillhouse.catalog.access import shown_changes, shown_error
from tillhouse.core.roles import Permission
from tillhouse.db import models
from tillhouse.db.paging import Paging
from tillhouse.outbox.deliver import resend
from tillhouse.outbox.models import Channel, DeliveryStatus, Message
from tillhouse_graphql.common import Refusal, from_attributes
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, result_union

strawberry.enum(Channel, description="How a message is delivered.")
strawberry.enum(DeliveryStatus, description="A delivery's status. FAILED has no retries left.")


@output
class AuditEntry:
    """An entry of the audit log: one change made by an admin."""

    at: datetime = doc("When it was made, in real time even in a test shop.")
    actor: str = doc("The admin's name, or `command line`.")
    action: str = doc("What was done, such as catalog.change.")
    subject: str = doc("What was changed.")
    before: JSON | None = doc("The changed values as they were.")
    after: JSON | None = doc("The changed values as they are.")

    @classmethod
    def of(cls, info: Info, row: models.AuditEntry) -> "AuditEntry":
        """Converts the audit entry to its API type."""
        return from_attributes(
            cls,
            row,
            before=shown_changes(info.context.caller, row.before),
            after=shown_changes(info.context.caller, row.after),
        )


@output
class DeliveryAttempt:
    """One attempt to deliver a mail or a webhook."""

    at: datetime = doc("When it was attempted.")
    outcome: str = doc("The receiver's answer, or the error.")


@output
class Delivery:
    """A mail or a webhook."""

    id: strawberry.ID = doc("Its id. For a webhook, this is the webhook-id header.")
    channel: Channel = doc("Mail or webhook.")
    topic: str = doc("The mail's template, or the event's type.")
    destination: str = doc(
        "An email address or a URL. Only owners see more of a URL than its host."
    )
    status: DeliveryStatus = doc("Whether it is pending, delivered or failed.")
    created_at: datetime = doc("When it was queued.")
    next_attempt_at: datetime | None = doc("The next attempt, while it is pending.")
    attempts: list[DeliveryAttempt] = doc("The attempts so far, oldest first.")

    @classmethod
    def of(cls, info: Info, row: Message) -> "Delivery":
        """Converts the delivery to its API type."""
        caller, is_webhook = info.context.caller, row.channel is Channel.WEBHOOK
        return from_attributes(
            cls,
            row,
            destination=row.destination_for(caller),
            next_attempt_at=row.due_at,
            attempts=[
                DeliveryAttempt(
                    at=each.at,
                    outcome=shown_error(caller, each.outcome) if is_webhook else each.outcome,
                )
                for each in row.attempts
            ],
        )


DeliveryResult = Annotated[Delivery | Refusal, result_union("DeliveryResult")]


class Queries:
    @for_admins(staff_need=Permission.READ_BOOKS)
    async def audit_log(
        self, info: Info, paging: Paging, search: str | None = None
    ) -> Connection[AuditEntry]:
        """Admin. Lists the audit log, newest first. `search` looks in actor, action and subject."""
        return await newest_rows(lists.audit_log(search), partial(AuditEntry.of, info), paging)

    @for_admins(staff_need=Permission.READ_CUSTOMERS)
    async def deliveries(
        self,
        info: Info,
        paging: Paging,
        search: str | None = None,
        status: DeliveryStatus | None = None,
        channel: Channel | None = None,
    ) -> Connection[Delivery]:
        """Admin. Lists mail and webhook deliveries, newest first."""
        rows = lists.deliveries(info.context.caller, search, status, channel)
        return await newest_rows(rows, partial(Delivery.of, info), paging)


class Mutations:
    @for_admins(staff_need=Permission.EDIT_CUSTOMERS)
    async def resend_delivery(self, info: Info, id: strawberry.ID) -> DeliveryResult:
        """Admin. Sends a mail or a webhook again, with a fresh set of retries."""
        return Delivery.of(info, await resend(info.context.shop, info.context.caller, id))
