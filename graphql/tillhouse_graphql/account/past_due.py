"""The dunning status of a subscription that is past due."""

from datetime import datetime

from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.past_due import dunning_of, retryable
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.declare import doc, output


@output
class PastDue:
    """The dunning status of a subscription whose invoice is unpaid."""

    next_try_at: datetime = doc("The next payment retry, or without a card the next reminder.")
    ends_at: datetime | None = doc("When it is canceled, if dunning ends in cancellation.")
    suspended_at: datetime | None = doc("When it is suspended, if dunning ends in suspension.")
    can_retry: bool = doc("Whether retryPayment can charge it now.")

    @classmethod
    async def of(cls, shop: Shop, row: Subscription) -> "PastDue | None":
        """Builds a subscription's dunning status. None if no retry is scheduled."""
        if (dunning := await dunning_of(shop, row)) is None:
            return None
        return cls(
            next_try_at=dunning.next_try_at,
            ends_at=dunning.last_try_at if dunning.final_action == "cancel" else None,
            suspended_at=dunning.last_try_at if dunning.final_action == "suspend" else None,
            can_retry=await retryable(shop, row) is not None,
        )
