"""Staff, and the tokens that they and customers sign in with."""

from enum import StrEnum

from tortoise import Model, fields

from tillhouse.core.roles import Role
from tillhouse.customers.models import Customer
from tillhouse.db.fields import PublicRow


class Admin(Model):
    """A member of staff."""

    id = fields.IntField(primary_key=True)
    name = fields.CharField(200, unique=True)
    # Null for an admin who has only API tokens.
    password_hash = fields.CharField(255, null=True)
    role = fields.CharEnumField(Role, max_length=16, description="Role", default=Role.OWNER)

    class Meta:
        table = "admin"


class Purpose(StrEnum):
    """What a token is good for."""

    SESSION = "session"
    API = "api"
    RESET = "reset"
    VERIFY = "verify"
    CHANGE_EMAIL = "change_email"
    INVITE = "invite"
    SECOND_STEP = "second_step"
    CHALLENGE = "challenge"


class Token(PublicRow):
    """A session, an API token or a mailed link.

    Only the secret's hash is stored. Deleting the row revokes it.
    """

    digest = fields.CharField(64, unique=True)
    purpose = fields.CharEnumField(Purpose, max_length=16, description="Purpose")
    # For a change of email address, the new one.
    label = fields.CharField(200, default="")
    # For an admin's API token that may do less than its admin.
    role = fields.CharEnumField(Role, max_length=16, description="Role", null=True)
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


class FactorKind(StrEnum):
    """The type of a second factor for two-factor authentication."""

    TOTP = "totp"
    PASSKEY = "passkey"
    RECOVERY = "recovery"


class SecondFactor(PublicRow):
    """An authenticator app, a passkey, or one recovery code, of an admin or an account."""

    admin: fields.ForeignKeyNullableRelation[Admin] = fields.ForeignKeyField(
        "models.Admin", related_name=False, null=True, db_index=True
    )
    customer: fields.ForeignKeyNullableRelation[Customer] = fields.ForeignKeyField(
        "models.Customer", related_name=False, null=True, db_index=True
    )
    kind = fields.CharEnumField(FactorKind, max_length=16, description="FactorKind")
    label = fields.CharField(200, default="")
    # An encrypted TOTP secret; a passkey's public key; or a recovery code's hash.
    key = fields.TextField()
    # A passkey's own id, and the host that it works on.
    credential = fields.TextField(default="")
    host = fields.CharField(254, default="")
    # The last TOTP time step used, or a passkey's signature count. It prevents replay.
    counter = fields.BigIntField(default=0)
    created_at = fields.DatetimeField()

    class Meta:
        table = "second_factor"
