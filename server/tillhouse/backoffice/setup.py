"""What a shop still needs before it can open."""

from dataclasses import dataclass

from tillhouse.catalog.entries.store import Store
from tillhouse.orders.models import Order
from tillhouse.shop import Shop

_LEGAL_DETAILS = {
    "legal_name": "legal name",
    "address": "address",
    "email": "email address",
    "terms_url": "terms",
    "privacy_url": "privacy policy",
}


@dataclass(frozen=True, slots=True)
class SetupStep:
    """One thing for the owner to do."""

    key: str
    title: str
    done: bool
    advice: str
    """What is missing, and how to mend it."""
    path: str | None
    """The admin page to do it on. None for a setting."""
    vital: bool = False
    """Whether an open shop is warned for as long as it is not done."""


async def setup_steps(shop: Shop) -> list[SetupStep]:
    """The steps from an empty shop to its first order."""
    catalog = shop.catalog.snapshot
    stores = list(catalog.stores.values())
    named = bool(catalog.stored["stores"])

    def page_of(store: Store) -> str:
        return f"/admin/catalog/stores/{store.key if named else '_new'}"

    incomplete = next((store for store in stores if _missing_details(store)), None)
    unpayable = next((store for store in stores if not _can_be_paid(shop, store)), None)
    first = stores[0]
    lacking = incomplete or first
    missing = ", ".join(_missing_details(lacking))
    return [
        SetupStep(
            "store",
            "Name your store",
            named,
            "Give it a name, a country and its currencies.",
            page_of(first),
        ),
        SetupStep(
            "legal",
            "Add your legal details",
            incomplete is None,
            f"{lacking.name if named else 'Your store'} lacks: {missing}.",
            page_of(lacking),
            vital=True,
        ),
        SetupStep(
            "look",
            "Add your logo and colour",
            bool(first.logo or first.accent),
            "They appear on pages and invoices.",
            page_of(first),
        ),
        SetupStep(
            "tax",
            "Add a tax rate",
            bool(catalog.tax_rates),
            "Without one, no tax is charged.",
            "/admin/catalog/tax_rates/_new",
        ),
        SetupStep(
            "product",
            "Add a product with a price",
            any(product.prices for product in catalog.products.values()),
            "Nothing is for sale yet.",
            "/admin/catalog/products",
        ),
        SetupStep(
            "payment",
            "Give customers a way to pay",
            unpayable is None,
            "Enter bank instructions for transfers, or set TILLHOUSE_STRIPE_SECRET_KEY for cards.",
            page_of(unpayable or first),
            vital=True,
        ),
        SetupStep(
            "mail",
            "Send mail",
            shop.settings.smtp_url is not None,
            "Mail is written to files, and reaches nobody. Set TILLHOUSE_SMTP_URL.",
            None,
            vital=True,
        ),
        SetupStep(
            "order", "Take a first order", await Order.exists(), "Try your own order form.", "/"
        ),
    ]


def _missing_details(store: Store) -> list[str]:
    return [words for name, words in _LEGAL_DETAILS.items() if not getattr(store, name)]


def _can_be_paid(shop: Shop, store: Store) -> bool:
    """The sandbox does not count, since it takes no money."""
    gateways = shop.registry.gateways.values()
    return bool(store.bank_instructions) or any(
        not g.offline and g.name != "sandbox" for g in gateways
    )
