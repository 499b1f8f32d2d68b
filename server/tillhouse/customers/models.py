from enum import StrEnum

from tortoise import fields

from tillhouse.db.fields import PublicRow, Row, foreign_key


class Customer(PublicRow):
    """An account, or one guest order's buyer. A guest's row never touches an account's."""

    email = fields.CharField(254)
    # The address in lower case: always, for searching and limits; and only for accounts, uniquely.
    email_key = fields.CharField(254, db_index=True)
    login = fields.CharField(254, null=True, unique=True)
    password_hash = fields.CharField(255, null=True)
    email_verified = fields.BooleanField(default=False)
    name = fields.CharField(200)
    company = fields.CharField(200, default="")
    address = fields.CharField(500, default="")
    postal_code = fields.CharField(20, default="")
    city = fields.CharField(100, default="")
    country = fields.CharField(2, default="")
    region = fields.CharField(50, default="")
    # Their preferred language. Empty if they have not chosen one.
    language = fields.CharField(20, default="")
    # The addresses of their billing contacts, separated by commas.
    billing_emails = fields.CharField(1300, default="")
    vat_number = fields.CharField(20, default="")
    vat_verified = fields.BooleanField(default=False)
    # VIES gave no answer about their number, so they were charged VAT. An admin should look.
    vat_unchecked = fields.BooleanField(default=False, db_index=True)
    invoice_reference = fields.CharField(200, default="")
    tax_exempt = fields.BooleanField(default=False)
    group = fields.CharField(64, default="", source_field="group_key")
    # Until then, dunning neither suspends nor cancels anything of theirs.
    suspension_postponed_until = fields.DatetimeField(null=True)
    archived = fields.BooleanField(default=False)
    # A guest whose order the owner of the address said was not theirs. It is never merged again.
    disowned = fields.BooleanField(default=False)
    created_at = fields.DatetimeField()
    # The row of an erased person stays, without their details, since their invoices refer to it.
    is_erased = fields.BooleanField(default=False)

    class Meta:
        table = "customer"

    @property
    def is_guest(self) -> bool:
        """Whether it ordered without an account."""
        return self.login is None

    @property
    def billing_contacts(self) -> list[str]:
        """The other addresses that get their invoices, receipts and reminders."""
        return self.billing_emails.replace(",", " ").split()

    @property
    def billing_recipients(self) -> list[str]:
        """Their own address, and then their billing contacts'. None for someone who is erased."""
        others = (each for each in self.billing_contacts if each.lower() != self.email_key)
        return [] if self.is_erased else [self.email, *others]


class CustomerNote(Row):
    """What staff have noted about a customer. A guest's stays on the guest's row when they join."""

    customer = foreign_key(Customer, db_index=True)
    at = fields.DatetimeField()
    # Empty for a support request, which the customer wrote.
    author = fields.CharField(254)
    text = fields.TextField()

    class Meta:
        table = "customer_note"


class VatNumberStatus(StrEnum):
    """What VIES said of a VAT number."""

    VALID = "valid"
    INVALID = "invalid"
    UNAVAILABLE = "unavailable"


class VatCheck(Row):
    """One question to VIES, with its answer. It is the proof for a reverse charge."""

    vat_number = fields.CharField(20, db_index=True)
    # The seller's own number, without which VIES gives no consultation number.
    requester = fields.CharField(200)
    status = fields.CharEnumField(VatNumberStatus, max_length=16, description="VatNumberStatus")
    consultation_number = fields.CharField(200, default="")
    # As registered, where the member state discloses them.
    name = fields.CharField(500, default="")
    address = fields.CharField(500, default="")
    # Why there was no answer.
    message = fields.CharField(500, default="")
    # In real time.
    checked_at = fields.DatetimeField()
    # When to ask again, if there was no answer.
    retry_at = fields.DatetimeField(null=True, db_index=True)

    class Meta:
        table = "vat_check"
