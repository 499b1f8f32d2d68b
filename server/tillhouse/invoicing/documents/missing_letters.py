"""Recording which invoices have letters that the PDF's fonts lack, so that staff are alerted."""

import zlib
from datetime import timedelta

from tortoise.queryset import QuerySet

from tillhouse.db.models import Counter
from tillhouse.shop import Shop

_COUNTER = "missing_letters:"
_SHOWN_FOR = timedelta(days=7)


async def note_missing_letters(shop: Shop, invoice_id: int) -> None:
    """Notes that the PDF of an invoice, or of one of its credit notes, was drawn incomplete."""
    await Counter.filter(name__startswith=_COUNTER, value__lte=_oldest(shop)).delete()
    now = int(shop.clock.real_now().timestamp())
    noted = Counter(name=f"{_prefix(shop)}{invoice_id}", value=now)
    await Counter.bulk_create([noted], on_conflict=["name"], update_fields=["value"])


def noted_missing_letters(shop: Shop) -> QuerySet[Counter]:
    """The notes of the last week that were made with the present font."""
    return Counter.filter(name__startswith=_prefix(shop), value__gt=_oldest(shop))


async def invoices_missing_letters(shop: Shop) -> list[int]:
    """The ids of the latest thousand invoices that are noted."""
    notes = await noted_missing_letters(shop).order_by("-value").limit(1000)
    return [int(each.name.removeprefix(_prefix(shop))) for each in notes]


def _prefix(shop: Shop) -> str:
    return f"{_COUNTER}{zlib.crc32(bytes(shop.settings.pdf_font or b''))}:"


def _oldest(shop: Shop) -> int:
    return int((shop.clock.real_now() - _SHOWN_FOR).timestamp())
