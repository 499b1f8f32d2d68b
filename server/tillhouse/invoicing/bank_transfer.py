"""How to pay an invoice by bank transfer, as its page, its PDF and the API show it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from tillhouse.catalog.entries.store import Store
from tillhouse.invoicing.models import Invoice, InvoiceStatus
from tillhouse.money import Price

if TYPE_CHECKING:
    from segno import QRCode

_LONGEST_NAME, _LONGEST_TEXT = 70, 140


@dataclass(frozen=True)
class BankTransfer:
    """What to transfer, to whom, and with which reference."""

    instructions: str
    iban: str
    payee: str
    reference: str
    amount: Price

    @cached_property
    def qr_code(self) -> QRCode | None:
        """The EPC QR code (GiroCode) for banking apps. None unless euros are owed to an IBAN."""
        if not self.iban or self.amount.currency != "EUR":
            return None
        # Imported here, because many processes never draw one.
        from segno.helpers import make_epc_qr

        name, text = self.payee[:_LONGEST_NAME], self.reference[:_LONGEST_TEXT]
        try:
            return make_epc_qr(name, self.iban, self.amount.amount, text, encoding="utf-8")
        except ValueError:
            # The code holds under a billion euros, and 331 bytes, which a long name can exceed.
            return None


def bank_transfer_of(store: Store, *invoices: Invoice) -> BankTransfer | None:
    """How to pay invoices' balances. None if nothing is owed, or the store takes no transfers."""
    unpaid = [each for each in invoices if each.status is InvoiceStatus.OPEN]
    if not unpaid or not store.transfer_instructions:
        return None
    return BankTransfer(
        store.transfer_instructions,
        store.iban,
        unpaid[-1].seller.name,
        " ".join(each.number for each in unpaid),
        unpaid[-1].price(sum(each.owed for each in unpaid)),
    )
