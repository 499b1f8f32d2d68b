"""Taking keys out of the audit log, and included tax out of recurring revenue."""

from fractions import Fraction
from urllib.parse import urlsplit

import orjson

from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.stored import Json, each_row


async def hide_audited_secrets() -> None:
    """Takes webhooks' salts and paths out of the audit log."""
    for row in await fetch(
        "SELECT id, before, after FROM audit_entry WHERE action = 'catalog.change'"
    ):
        for column in ("before", "after"):
            stored = orjson.loads(row[column] or "{}")
            hidden = {path: _hidden(path, value) for path, value in stored.items()}
            if hidden != stored:
                update = f'UPDATE audit_entry SET "{column}" = $2 WHERE id = $1'
                await fetch(update, row["id"], orjson.dumps(hidden).decode())


def _hidden(path: str, value: object) -> object:
    if not path.startswith("webhooks.") or not isinstance(value, str):
        return value
    if path.endswith(".url"):
        return f"{urlsplit(value).scheme}://{urlsplit(value).netloc}/…"
    return "(hidden)" if path.endswith(".secret_salt") else value


async def take_tax_out_of_revenue() -> None:
    """Makes recurring revenue net of tax.

    Goes by each subscription's latest invoice, and corrects its revenue from its start.
    """
    async for row in each_row("subscription"):
        plan = orjson.loads(row["billing_state"])["plan"]
        if not row["monthly"] or not plan["lines"][0]["includes_tax"]:
            continue
        net = round(row["monthly"] / (1 + await _tax_rate(row["id"])))
        await fetch("UPDATE subscription SET monthly = $2 WHERE id = $1", row["id"], net)
        await fetch(
            "INSERT INTO revenue_change (at, currency, monthly) VALUES ($1, $2, $3)",
            row["created_at"],
            row["currency"],
            net - row["monthly"],
        )


async def _tax_rate(subscription_id: int) -> Fraction:
    for row in await fetch(
        "SELECT i.lines, l.item FROM subscription_invoice l JOIN invoice i ON i.id = l.invoice_id "
        "WHERE l.subscription_id = $1 ORDER BY l.id DESC LIMIT 1",
        subscription_id,
    ):
        line: Json = next(
            each for each in orjson.loads(row["lines"]) if each["item"] == row["item"]
        )
        taxes = (each for each in line["adjustments"] if each["type"] == "tax")
        return sum((Fraction(each["percent"] or 0) for each in taxes), Fraction(0)) / 100
    return Fraction(0)
