"""Cancelling without signing in."""

from datetime import datetime

import strawberry

from tillhouse.subscriptions.cancellation import cancel_by_mail
from tillhouse.subscriptions.entitlements import paid_until
from tillhouse_graphql.common import Done, DoneResult
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, output, public


@output
class CancellableSubscription:
    """A running subscription that a mailed cancellation link can cancel."""

    id: strawberry.ID = doc("Pass this to confirmCancellation.")
    name: str = doc("The subscription's name.")
    period_end: datetime | None = doc("When it ends if it is canceled now.")
    canceled: bool = doc("Whether it is already set to end then.")


class Queries:
    @public
    async def cancellable_subscriptions(
        self, info: Info, token: str
    ) -> list[CancellableSubscription]:
        """Lists the subscriptions that a mailed cancellation link's token can cancel."""
        info.context.carries_secret = True
        return [
            CancellableSubscription(
                id=strawberry.ID(row.public_id),
                name=row.name,
                period_end=await paid_until(row),
                canceled=row.cancel_at is not None,
            )
            for row in await cancel_by_mail.cancellable_subscriptions(info.context.shop, token)
        ]


class Mutations:
    @public
    async def request_cancellation(
        self, info: Info, email: str, store: str | None = None
    ) -> DoneResult:
        """Mails a cancellation link if the address has subscriptions, without revealing that."""
        key = store_of(info, store).key
        await cancel_by_mail.request_cancellation(
            info.context.shop, info.context.caller, key, email
        )
        return Done()

    @public
    async def confirm_cancellation(
        self, info: Info, token: str, subscription: strawberry.ID
    ) -> DoneResult:
        """Cancels one subscription at its period's end, with the token of a mailed link."""
        await cancel_by_mail.confirm_cancellation(info.context.shop, token, subscription)
        return Done()
