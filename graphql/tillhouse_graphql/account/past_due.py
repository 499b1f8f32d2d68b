"""What lies ahead of a subscription that is past due."""

from datetime import datetime

from tillhouse.shop import Shop
from tillhouse.subscriptions.dunning.past_due import dunning_of, retryable
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.declare import doc, output


@output
class PastDue:
    """What happens to a subscription while its invoice stays unpaid."""

    next_try_at: datetime = doc("The next charge, or without a card the next reminder.")
    ends_at: datetime | None = doc("When it is canceled, if its schedule ends that way.")
    suspended_at: datetime | None = doc("When it is suspended, if its schedule ends that way.")
    can_retry: bool = doc("Whether retryPayment has something to try.")

    @classmethod
    async def of(cls, shop: Shop, row: Subscription) -> "PastDue | None":
        """None unless a try is to come."""
        if (dunning := await dunning_of(row)) is None:
            return None
        return cls(
            next_try_at=dunning.next_try_at,
            ends_at=dunning.last_try_at if dunning.final_action == "cancel" else None,
            suspended_at=dunning.last_try_at if dunning.final_action == "suspend" else None,
            can_retry=await retryable(shop, row) is not None,
        )
