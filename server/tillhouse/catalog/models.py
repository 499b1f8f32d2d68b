from tortoise import Model, fields

from tillhouse.db.fields import MinorUnits, Row, foreign_key


class EntryRow(Model):
    """One entry of any section, without its prices. Entries are archived, never deleted."""

    id = fields.IntField(primary_key=True)
    section = fields.CharField(32)
    key = fields.CharField(64)
    position = fields.IntField()
    # JSON as text, because JSONB would lose the order of options and values.
    document = fields.TextField()
    # The catalogue version that last changed it, so that processes reload only what is new.
    revision = fields.BigIntField(db_index=True)

    class Meta:
        table = "catalog_entry"
        unique_together = (("section", "key"),)


class _Priced(Row):
    option = fields.CharField(64, source_field="option_key")
    value = fields.CharField(64, source_field="value_key")
    cycle = fields.CharField(64)
    currency = fields.CharField(3)

    class Meta:
        abstract = True


class MatrixCellRow(_Priced):
    """One stored cell of a price matrix, in minor units."""

    entry = foreign_key(EntryRow)
    price = MinorUnits()
    setup_fee = MinorUnits(null=True)
    list_price = MinorUnits(null=True)

    class Meta:
        table = "matrix_cell"
        unique_together = (("entry", "option", "value", "cycle", "currency"),)


class TierRow(_Priced):
    """A row of a price list. Its amounts are in millionths of the currency's main unit."""

    entry = foreign_key(EntryRow, db_index=True)
    product = fields.CharField(64)
    min_quantity = fields.BigIntField()
    # A removed row stays, with no amounts, so that processes which load only what is new see it go.
    revision = fields.BigIntField(db_index=True)
    price = fields.BigIntField(null=True)
    setup_fee = fields.BigIntField(null=True)
    list_price = fields.BigIntField(null=True)

    class Meta:
        table = "price_list_row"
        unique_together = (
            ("entry", "product", "option", "value", "cycle", "currency", "min_quantity"),
        )


class RetiredSalt(Row):
    """A webhook's earlier salt. Its secret signs too for a while, so the receiver can catch up."""

    webhook = fields.CharField(64)
    salt = fields.CharField(200)
    # In real time.
    signs_until = fields.DatetimeField()

    class Meta:
        table = "retired_salt"


class Image(Model):
    """An image that entries name. Its name follows from its content, so it never changes."""

    name = fields.CharField(50, primary_key=True)
    content = fields.BinaryField()

    class Meta:
        table = "image"
