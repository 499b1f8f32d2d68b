"""A resolver that reads per-store product prices from its own table."""

from tortoise import Model, fields

from tillhouse.money import Price
from tillhouse.plugins import Answer, PriceRequest, Registry


class StorePrice(Model):
    id = fields.IntField(primary_key=True)
    store = fields.CharField(64)
    product = fields.CharField(64)
    cycle = fields.CharField(64)
    currency = fields.CharField(3)
    minor_units = fields.BigIntField()

    class Meta:
        table = "store_price"
        unique_together = (("store", "product", "cycle", "currency"),)


class StorePriceResolver:
    name = "store_prices"
    priority = 200

    async def resolve(self, request: PriceRequest) -> Answer | None:
        if request.field != "price" or request.option:
            return None
        store = request.context.store
        row = await StorePrice.get_or_none(
            store=store.key, product=request.product, cycle=request.cycle, currency=request.currency
        )
        if row is None:
            return Answer(None, f"{store.name} has no price of its own")
        return Answer(Price.from_minor(row.minor_units, row.currency), f"set for {store.name}")


def register(registry: Registry) -> None:
    registry.add_models(__name__)
    registry.add_resolver(StorePriceResolver())
