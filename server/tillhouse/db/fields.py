"""Base models, and column types that refuse what the stock ones would damage or delete."""

from typing import TYPE_CHECKING, Any, Literal, TypeVar

from tortoise import fields
from tortoise.models import Model

from tillhouse.money import Price

_Row = TypeVar("_Row", bound=Model)

# BigIntField does not tell the type checker what it holds.
if TYPE_CHECKING:
    _BigInt = fields.IntField[int]
else:
    _BigInt = fields.BigIntField


class MinorUnits(_BigInt):
    """Money as a BIGINT. The stock field would cut 19.99 to 19."""

    def to_python_value(self, value: Any) -> Any:
        """Refuses anything but a whole number."""
        if value is not None and type(value) is not int:
            raise TypeError(f"Money is stored in whole minor units, not as {value!r}")
        return value

    def to_db_value(self, value: Any, instance: type[Model] | Model) -> Any:
        """Refuses anything but a whole number, before it is written."""
        return super().to_db_value(self.to_python_value(value), instance)


def foreign_key(
    model: type[_Row], related_name: str | Literal[False] = False, **options: Any
) -> fields.ForeignKeyRelation[_Row]:
    """A foreign key whose target cannot be deleted. The stock field would cascade."""
    field: fields.ForeignKeyRelation[_Row] = fields.ForeignKeyField(
        f"models.{model.__name__}", related_name, on_delete=fields.RESTRICT, **options
    )
    return field


def nullable_foreign_key(
    model: type[_Row], **options: Any
) -> fields.ForeignKeyNullableRelation[_Row]:
    """Like `foreign_key`, for a column that may be null."""
    return foreign_key(model, null=True, **options)


class Row(Model):
    """The base of most models. Its `id` never leaves the shop."""

    id = fields.BigIntField(primary_key=True)

    class Meta:
        abstract = True


class PublicRow(Row):
    """A row that pages and the API name, by an id that cannot be guessed."""

    public_id = fields.CharField(40, unique=True)

    class Meta:
        abstract = True


class HasPrice:
    """For a model with an `amount` in a `currency`."""

    @property
    def price(self: Any) -> Price:
        """Its amount as a price."""
        return Price.from_minor(self.amount, self.currency)
