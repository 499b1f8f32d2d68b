from tortoise import Model, fields


class Customer(Model):
    """An account, or one guest order's buyer. A guest's row never touches an account's."""

    id = fields.BigIntField(primary_key=True)
    public_id = fields.CharField(40, unique=True)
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
    # The one that they prefer. Empty if they have not said.
    language = fields.CharField(20, default="")
    vat_number = fields.CharField(20, default="")
    vat_verified = fields.BooleanField(default=False)
    tax_exempt = fields.BooleanField(default=False)
    group = fields.CharField(64, default="", source_field="group_key")
    archived = fields.BooleanField(default=False)
    # A guest whose order the owner of the address said was not theirs. It never joins again.
    disowned = fields.BooleanField(default=False)
    created_at = fields.DatetimeField()

    class Meta:
        table = "customer"

    @property
    def is_guest(self) -> bool:
        """Whether it ordered without an account."""
        return self.login is None
