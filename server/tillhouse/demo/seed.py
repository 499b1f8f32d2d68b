"""Fills an empty demo database."""

import hmac
from pathlib import Path

from tillhouse.catalog.editing.toml_file import import_catalog
from tillhouse.catalog.price_sheets.import_prices import import_prices
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.problems import SetupError
from tillhouse.db.config import Database
from tillhouse.db.models import Counter
from tillhouse.demo.account import DEMO_CUSTOMER, make_account
from tillhouse.demo.history import make_history
from tillhouse.identity.staff import save_admin
from tillhouse.sheets.reader import SheetOptions
from tillhouse.shop import Shop

DEMO_ADMIN = "demo"
_UNFINISHED = "unfinished demo"


def demo_password(shop: Shop, user: str = DEMO_ADMIN) -> str:
    """A demo user's password. Different for every demo, and the same on each of its starts."""
    return hmac.digest(shop.secret.encode(), f"{user} password".encode(), "sha256").hex()[:12]


async def seed_catalog(shop: Shop) -> None:
    """Imports the demo's catalogue and prices."""
    here = Path(__file__).parent
    text = (here / "catalog.toml").read_text(encoding="utf-8")
    for language in sorted((here / "translations").glob("*.toml")):
        text += language.read_text(encoding="utf-8")
    await import_catalog(shop, COMMAND_LINE, text, folder=here)
    await import_prices(
        shop, COMMAND_LINE, (here / "volume.csv").read_bytes(), "volume", SheetOptions()
    )


async def seed_demo(shop: Shop) -> None:
    """Fills an empty shop with the demo.

    Only once, so that changes made in the demo outlive a restart.
    """
    if await Counter.exists(name=_UNFINISHED):
        path = Database.of(shop.settings).path
        raise SetupError(f"Making the demo failed last time. Delete {path} to make it again.")
    if not shop.catalog.snapshot.version:
        unfinished = await Counter.create(name=_UNFINISHED, value=1)
        await save_admin(shop, COMMAND_LINE, DEMO_ADMIN, demo_password(shop))
        await seed_catalog(shop)
        await make_history(shop, await make_account(shop, demo_password(shop, DEMO_CUSTOMER)))
        await unfinished.delete()
