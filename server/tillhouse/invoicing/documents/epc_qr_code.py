"""The EPC QR code (GiroCode), which fills in a transfer in a European banking app."""

from collections.abc import Sequence

from tillhouse.invoicing.models import Invoice

_LONGEST_NAME, _LONGEST_TEXT, _MOST_CENTS = 70, 140, 99_999_999_999


def epc_qr_code(invoice: Invoice, iban: str) -> Sequence[Sequence[int]] | None:
    """The code's dark and light squares, row by row. None unless euros are owed to an IBAN."""
    if not (iban and invoice.currency == "EUR" and 0 < invoice.owed <= _MOST_CENTS):
        return None
    # Imported here, because many processes never write a PDF.
    from segno.helpers import make_epc_qr

    name, text = invoice.seller.name[:_LONGEST_NAME], invoice.number[:_LONGEST_TEXT]
    try:
        return make_epc_qr(name, iban, invoice.balance.amount, text, encoding="utf-8").matrix
    except ValueError:
        # The code holds 331 bytes, which a long name in another script can exceed.
        return None
