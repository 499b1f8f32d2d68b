"""The rule that each stored JSON record can be read."""

from collections.abc import AsyncIterator

from tortoise import Model

from tillhouse.core.records import NewerRecord
from tillhouse.db.paging import in_batches
from tillhouse.domains.models import Domain
from tillhouse.invoicing.models import CreditNote, Invoice
from tillhouse.orders.models import OrderItem
from tillhouse.payments.models import Refund
from tillhouse.provisioning.models import Service
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.price_rises.models import PriceRiseItem

UNREADABLE = (ArithmeticError, AttributeError, LookupError, NewerRecord, TypeError, ValueError)
"""What reading a damaged record raises."""

# Each table, the column that names a row, and the properties that read its records.
_READERS: tuple[tuple[type[Model], str, tuple[str, ...]], ...] = (
    (Invoice, "number", ("seller", "buyer")),
    (CreditNote, "number", ("seller", "buyer")),
    (Subscription, "public_id", ("billing", "business")),
    (OrderItem, "id", ("choices",)),
    (Refund, "public_id", ("lines",)),
    (Service, "id", ("details", "encrypted_details")),
    (Domain, "name", ("settings",)),
    (PriceRiseItem, "id", ("prices",)),
)


async def unreadable_records() -> AsyncIterator[str]:
    """Names each record that cannot be read, with the reason."""
    for model, name, records in _READERS:
        kind = model._meta.db_table.replace("_", " ")
        async for rows in in_batches(model.all()):
            for row in rows:
                for record in records:
                    try:
                        getattr(row, record)
                    except UNREADABLE as error:
                        named = f"{kind} {getattr(row, name)}"
                        yield f"{named}: its {record} record cannot be read: {error!r:.200}"
