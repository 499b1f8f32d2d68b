from enum import StrEnum
from typing import Any

from tortoise import Model, fields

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
    # The start of its booking day, for one that was imported before that. It is matched then.
    due_at = fields.DatetimeField(null=True, db_index=True)

    class Meta:
        table = "bank_entry"


class BankLayout(Model):
    """Which column is which in a bank's CSV or xlsx files, as staff have chosen."""

    layout = fields.CharField(64, primary_key=True)
    mapping_record: Any = fields.JSONField(source_field="mapping")

    class Meta:
        table = "bank_layout"
