"""The rows of price lists."""

from decimal import Decimal

from tillhouse.catalog.price_sheets.export_prices import search_price_list
from tillhouse.catalog.price_sheets.import_prices import import_prices
from tillhouse.catalog.price_sheets.read_rows import COLUMNS
from tillhouse.catalog.tiers import Target, Tier
from tillhouse.core.roles import Permission
from tillhouse.db.paging import Paging, page_of_list
from tillhouse.sheets.reader import Row, Sheet, SheetOptions
from tillhouse_graphql.admin.catalog import CatalogChange, CatalogResult
from tillhouse_graphql.common import Money, from_attributes, money_or_null
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, input_type, optional_input, output


@output
class PriceListRow:
    """One tier of a price list."""

    product: str = doc("The product's slug. Empty if an option's row is for every product.")
    option: str = doc("The option's key. Empty for the product itself.")
    value: str = doc("The value's key, for a dropdown or radio option. Otherwise empty.")
    cycle: str = doc("The key of a billing cycle, such as monthly.")
    min_quantity: int = doc("From this quantity, the tier prices all units.")
    price: Money | None = doc("The unit price. If null, the next price resolver decides.")
    setup_fee: Money | None = doc("The setup fee. If null, the next price resolver decides.")
    list_price: Money | None = doc("The list price. If null, the next price resolver decides.")


def _row(row: tuple[Target, Tier]) -> PriceListRow:
    target, tier = row
    return from_attributes(
        PriceListRow,
        target,
        min_quantity=tier.min_quantity,
        price=money_or_null(tier.amount("price", target.currency)),
        setup_fee=money_or_null(tier.amount("setup_fee", target.currency)),
        list_price=money_or_null(tier.amount("list_price", target.currency)),
    )


@input_type
class PriceListRowInput:
    """A whole quantity tier. With no amount at all, the tier is removed."""

    product: str | None = optional_input(
        "The product's slug. An option's row may omit it, to apply to every product."
    )
    option: str | None = optional_input("The option's key, to price an option.")
    value: str | None = optional_input("The value's key, for dropdown and radio options.")
    cycle: str = doc("The key of a billing cycle, such as monthly.")
    currency: str = doc("The ISO 4217 currency code, such as EUR.")
    min_quantity: int = doc("From this quantity, the tier prices all units.", default=1)
    price: Decimal | None = optional_input("An amount with up to six decimals.")
    setup_fee: Decimal | None = optional_input("An amount with up to six decimals.")
    list_price: Decimal | None = optional_input("The list price, shown struck through.")


class Queries:
    @for_admins(staff_need=None)
    async def price_list_rows(
        self, info: Info, paging: Paging, key: str, search: str | None = None
    ) -> Connection[PriceListRow]:
        """Admin. Lists a price list's tiers. `search` looks in product and option keys."""
        rows = search_price_list(await info.context.shop.catalog.fresh(), key, search or "")
        return connection(page_of_list(rows, paging), _row)


class Mutations:
    @for_admins(staff_need=Permission.EDIT_CATALOG)
    async def save_price_list_rows(
        self,
        info: Info,
        key: str,
        rows: list[PriceListRowInput],
        prune: bool = False,
        dry_run: bool = False,
    ) -> CatalogResult:
        """Admin. Adds, changes or removes tiers, all or nothing. `prune` removes all others."""
        given = [
            Row(
                number,
                {
                    name: Decimal(value) if isinstance(value, int) else value
                    for name, value in vars(row).items()
                    if value not in (None, "")
                },
            )
            for number, row in enumerate(rows, 1)
        ]
        shop, caller, sheet = info.context.shop, info.context.caller, Sheet(list(COLUMNS), given)
        return CatalogChange.of(
            await import_prices(
                shop, caller, sheet, key, SheetOptions(), prune=prune, dry_run=dry_run
            )
        )
