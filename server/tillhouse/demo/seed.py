"""Fills an empty demo database."""

from importlib.resources import files

from tillhouse.callers import COMMAND_LINE
from tillhouse.catalog.file import import_catalog
from tillhouse.catalog.price_import import import_prices
from tillhouse.sheets.reader import SheetOptions
from tillhouse.shop import Shop


async def seed_demo(shop: Shop) -> None:
    """Only once, so that changes made in the demo outlive a restart."""
    if shop.catalog.snapshot.version:
        return
    here = files(__package__)
    await import_catalog(shop, COMMAND_LINE, (here / "catalog.toml").read_text(encoding="utf-8"))
    await import_prices(
        shop, COMMAND_LINE, (here / "volume.csv").read_bytes(), "volume", SheetOptions()
    )
