"""What a shop still needs before it can open."""

from dataclasses import dataclass

from tillhouse.catalog.editing.tax_warnings import EU_VAT_UNSET, leaves_eu_untaxed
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
    """What is missing, and how to fix it."""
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
            any(map(catalog.charges_tax, stores)),
            "Without one, no tax is charged.",
            "/admin/catalog/tax_rates/_new",
        ),
        *(
            SetupStep("eu_vat", "Choose how EU buyers are taxed", False, EU_VAT_UNSET, page, True)
            for page in [page_of(each) for each in stores if leaves_eu_untaxed(catalog, each)][:1]
        ),
        SetupStep(
            "product",
            "Add a product with a price",
            bool(catalog.domain_product) or any(each.prices for each in catalog.products.values()),
            "Nothing is for sale yet.",
            "/admin/catalog/products",
        ),
        SetupStep(
            "payment",
            "Give customers a way to pay",
            unpayable is None,
            "Enter an IBAN or bank instructions for transfers, "
            "or set TILLHOUSE_STRIPE_SECRET_KEY for cards.",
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
    return bool(store.transfer_instructions) or any(
        not g.offline and g.name != "sandbox" for g in gateways
    )
