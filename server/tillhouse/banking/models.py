from enum import StrEnum

from tortoise import fields

from tillhouse.db.fields import HasPrice, MinorUnits, PublicRow


class BankEntryStatus(StrEnum):
    """The status of a bank entry. A waiting one is not yet matched to an invoice."""

    WAITING = "waiting"
    BOOKED = "booked"
    IGNORED = "ignored"


class BankEntry(HasPrice, PublicRow):
    """Money that a statement says has arrived, or below zero, that the bank has sent back."""

    booked_on = fields.DateField(db_index=True)
    currency = fields.CharField(3)
    amount = MinorUnits()
    payer = fields.CharField(200)
    payer_account = fields.CharField(64)
    text = fields.TextField()
    # The bank's own id for it, if the format has a reliable one.
    bank_reference = fields.CharField(200)
    status = fields.CharEnumField(
        BankEntryStatus, max_length=16, description="BankEntryStatus", db_index=True
    )
    # Why it is unmatched, or which invoices it was booked to.
    note = fields.TextField()

    class Meta:
        table = "bank_entry"
