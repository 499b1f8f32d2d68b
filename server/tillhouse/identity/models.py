"""Staff, and the tokens that they and customers sign in with."""

from enum import StrEnum

from tortoise import Model, fields

from tillhouse.customers.models import Customer


class Admin(Model):
    """A member of staff."""

    id = fields.IntField(primary_key=True)
    name = fields.CharField(200, unique=True)
    # Null for an admin who has only API tokens.
    password_hash = fields.CharField(255, null=True)

    class Meta:
        table = "admin"


class Purpose(StrEnum):
    """What a token is good for."""

    SESSION = "session"
    API = "api"
    RESET = "reset"
    VERIFY = "verify"


class Token(Model):
    """A session, an API token or a mailed link.

    Only the secret's hash is stored. Deleting the row revokes it.
    """

    id = fields.BigIntField(primary_key=True)
    public_id = fields.CharField(40, unique=True)
    digest = fields.CharField(64, unique=True)
    purpose = fields.CharEnumField(Purpose, max_length=16, description="Purpose")
    label = fields.CharField(200, default="")
    admin: fields.ForeignKeyNullableRelation[Admin] = fields.ForeignKeyField(
        "models.Admin", related_name=False, null=True, db_index=True
    )
    admin_id: int | None
    customer: fields.ForeignKeyNullableRelation[Customer] = fields.ForeignKeyField(
        "models.Customer", related_name=False, null=True, db_index=True
    )
    customer_id: int | None
    created_at = fields.DatetimeField()
    expires_at = fields.DatetimeField(null=True, db_index=True)

    class Meta:
        table = "token"
