"""Writing into each subscription the terms that release 0.1 left to be guessed."""

from decimal import ROUND_HALF_UP, Decimal

import orjson

from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.stored import Json, catalog_documents, each_row
from tillhouse.money import currency_digits

_PLANS = ("plan", "next_plan", "closing_plan", "repriced")


async def record_billing_terms() -> None:
    """Records whether prices include tax, a re-pricing's reach, and the running period's coupon."""
    stores = await catalog_documents("stores")
    coupons = {key.upper(): each for key, each in (await catalog_documents("coupons")).items()}
    async for row in each_row("subscription"):
        state = orjson.loads(row["billing_state"])
        invoiced = await _invoiced_lines(row["id"])
        usual = stores.get(row["store"], {}).get("prices_include_tax", False)
        for plan in filter(None, map(state.get, _PLANS)):
            for line in plan["lines"]:
                line["includes_tax"] = _was_sold_with_tax(line, invoiced, usual)
        if repriced := state["repriced"]:
            digits = currency_digits(row["currency"])
            state["next_plan"] = state["next_plan"] and _at(state["next_plan"], repriced, digits)
            state["repriced"] = _at(state["plan"], repriced, digits)
        state |= {
            "period_discount": _period_discount(state, invoiced, coupons),
            "next_fees_paid": None,
            "unpaid_change": None,
            "coverage": None,
        }
        await fetch(
            "UPDATE subscription SET billing_state = $2 WHERE id = $1",
            row["id"],
            orjson.dumps(state).decode(),
        )


async def _invoiced_lines(subscription_id: int) -> list[Json]:
    """Oldest first."""
    rows = await fetch(
        "SELECT i.lines, l.item FROM subscription_invoice l JOIN invoice i ON i.id = l.invoice_id "
        "WHERE l.subscription_id = $1 ORDER BY l.id",
        subscription_id,
    )
    return [
        line for row in rows for line in orjson.loads(row["lines"]) if line["item"] == row["item"]
    ]


def _was_sold_with_tax(line: Json, invoiced: list[Json], usual: bool) -> bool:
    """As on the first invoice that taxed this price, or else as the store has it."""
    for sold in invoiced:
        if all(sold[name] == line[name] for name in ("kind", "product", "option", "unit_price")):
            for tax in (each for each in sold["adjustments"] if each["type"] == "tax"):
                if tax["percent"] is not None or tax["amount"] < 0:
                    return bool(tax["included"] or tax["amount"] < 0)
    return usual


def _at(plan: Json, repriced: Json, digits: int) -> Json:
    """The plan with the new prices of whatever it shares with the re-priced one."""
    if plan["cycle"]["key"] != repriced["cycle"]["key"]:
        return plan
    prices = {_identity(repriced, line): line for line in repriced["lines"]}
    lines = []
    for line in plan["lines"]:
        new = prices.get(_identity(plan, line))
        if new and (new["resolver"] == "override" or new["quantity"] == line["quantity"]):
            total = (Decimal(new["unit_price"]) * line["quantity"]).scaleb(digits)
            line = line | {name: new[name] for name in ("unit_price", "resolver", "includes_tax")}
            line["total"] = int(total.to_integral_value(ROUND_HALF_UP))
        lines.append(line)
    same = {**plan, "lines": None} == {**repriced, "lines": None}
    return repriced if same else plan | {"lines": lines}


def _identity(plan: Json, line: Json) -> tuple[str, str]:
    values = {choice["option"]: choice["value"] for choice in plan["choices"]}
    return line["option"], values[line["option"]] if line["option"] else plan["product"]


def _period_discount(state: Json, invoiced: list[Json], coupons: dict[str, Json]) -> Json | None:
    """The coupon that the running period was counted for, as its own invoice shows it."""
    taken = [
        each
        for line in invoiced
        if line["period"] == state["period"]
        for each in line["adjustments"]
        if each["type"] == "promotion"
    ]
    if not taken:
        return None
    code, percent = taken[0]["label"].split()[1], taken[0]["percent"]
    terms = state["discount"] or coupons.get(code, {})
    return {
        "code": code,
        "percent": percent,
        "amount": None if percent else -sum(each["amount"] for each in taken),
        "products": terms.get("products", []),
        "cycles": terms.get("cycles", []),
        "invoices": 1,
    }
