"""Recording the digits that a shop's amounts are stored with.

Release 0.1 took them from Babel, whose versions 2.18 and 2.19 disagree on four currencies.
"""

from collections.abc import AsyncIterator
from decimal import ROUND_HALF_UP, Decimal

import orjson
from babel.numbers import get_currency_precision

from tillhouse.db.sql import fetch
from tillhouse.money.currency_table import STANDARD_DIGITS
from tillhouse.money.shop_digits import use_shop_digits

_BEFORE = {"COP": 2, "HUF": 2, "IDR": 2, "RSD": 0}
_AFTER = {"COP": 0, "HUF": 0, "IDR": 0, "RSD": 2}
_DISPUTED = "currency IN ('COP', 'HUF', 'IDR', 'RSD')"


async def record_currency_digits() -> None:
    """Records how many decimals each currency's stored amounts were written with."""
    digits = STANDARD_DIGITS | await _disputed_digits()
    await fetch("UPDATE shop_state SET currency_digits = $1", orjson.dumps(digits).decode())
    use_shop_digits(digits)


async def _disputed_digits() -> dict[str, int]:
    """Goes by the newest amount that is stored with its decimals, or else by the Babel at hand."""
    async for currency, digits in _stored_digits():
        return _BEFORE if _BEFORE[currency] == digits else _AFTER
    if await fetch("SELECT 1 FROM catalog_entry LIMIT 1"):
        return {code: get_currency_precision(code) for code in _BEFORE}
    return {}


async def _stored_digits() -> AsyncIterator[tuple[str, int]]:
    for table, column in (("invoice", "lines"), ("subscription", "billing_state")):
        newest = f"SELECT currency, {column} FROM {table} WHERE {_DISPUTED} ORDER BY id DESC"
        for row in await fetch(f"{newest} LIMIT 100"):
            stored = orjson.loads(row[column])
            for line in stored if table == "invoice" else stored["plan"]["lines"]:
                exact = Decimal(line["unit_price"]) * line["quantity"]
                fitting = [
                    digits
                    for digits in (0, 2)
                    if exact.scaleb(digits).to_integral_value(ROUND_HALF_UP) == line["total"]
                ]
                if len(fitting) == 1:
                    yield row["currency"], fitting[0]
    # With nothing sold yet, the audit log still shows prices as they were saved.
    changes = "SELECT after FROM audit_entry WHERE action = 'catalog.change' ORDER BY id DESC"
    for row in await fetch(changes):
        for path, value in orjson.loads(row["after"] or "{}").items():
            for currency in _BEFORE:
                if path.endswith((f".{currency}.price", f".amount.{currency}")) and value:
                    yield currency, len(str(value).partition(".")[2])
