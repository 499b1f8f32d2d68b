"""Copying each subscription's plan and period end out of its JSON."""

from datetime import datetime

import orjson

from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.stored import each_row


async def fill_plan_columns() -> None:
    """Fills the columns that lists filter by, and that stock is summed from."""
    async for row in each_row("subscription"):
        state = orjson.loads(row["billing_state"])
        plan, waiting = state["plan"], state["next_plan"] or {"product": None, "quantity": 0}
        has = plan["quantity"] if waiting["product"] == plan["product"] else 0
        await fetch(
            "UPDATE subscription SET product = $2, cycle = $3, quantity = $4, period_end = $5, "
            "reserved_product = $6, reserved_quantity = $7 WHERE id = $1",
            row["id"],
            plan["product"],
            plan["cycle"]["key"],
            plan["quantity"],
            datetime.fromisoformat(state["period"][1]),
            waiting["product"],
            max(0, waiting["quantity"] - has),
        )
