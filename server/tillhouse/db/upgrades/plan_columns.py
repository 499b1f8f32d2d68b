"""Copying each subscription's product, cycle and period end out of its JSON."""

from datetime import datetime

import orjson

from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.stored import each_row


async def fill_plan_columns() -> None:
    """Fills the columns that lists filter by."""
    async for row in each_row("subscription"):
        state = orjson.loads(row["billing_state"])
        await fetch(
            "UPDATE subscription SET product = $2, cycle = $3, period_end = $4 WHERE id = $1",
            row["id"],
            state["plan"]["product"],
            state["plan"]["cycle"]["key"],
            datetime.fromisoformat(state["period"][1]),
        )
