"""What is refused while billing is paused."""

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.db import billing_pause
from tillhouse.db.models import Counter
from tillhouse.invoicing.models import Invoice
from tillhouse.shop import Shop


def refuse_while_paused(shop: Shop) -> None:
    """Refuses what could charge, credit or refund something for a second time."""
    if shop.catalog.pause:
        message = translate("Billing is paused for maintenance. Please try again later.")
        raise Refused.because("BILLING_PAUSED", message)


async def read_counter(name: str) -> int:
    """A counter's value, which is zero until it is set."""
    row = await Counter.get_or_none(name=name)
    return row.value if row else 0


async def refuse_if_it_may_be_paid(shop: Shop, invoice: Invoice) -> None:
    """While billing is paused, only an invoice that is newer than the backup can be paid."""
    if shop.catalog.pause and (
        not shop.catalog.pause.is_restored
        or invoice.id <= await read_counter(billing_pause.LAST_INVOICE_COUNTER)
    ):
        refuse_while_paused(shop)


def refuse_if_moved(shop: Shop) -> None:
    """Refuses new orders in a database whose shop has been moved to another."""
    if not shop.catalog.pause.is_restored:
        refuse_while_paused(shop)
