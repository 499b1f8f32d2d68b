"""Every figure of a shop that an upgrade must keep, as any release since 0.2 gives them."""

import csv
import io

from support.journal import account_balances
from tillhouse.customers.models import Customer

INVOICE = """number status total { amount } balance { amount } creditApplied { amount }
  payments { status amount { amount } refunded { amount } disputed { amount } surplus { amount } }"""


async def figures_of(admin):
    figures = {"credit": {}, "journal": await account_balances(admin), "invoices": {}}
    for customer in await Customer.all():
        figures["credit"][customer.public_id] = await admin.get(
            "credit", "amount", customer=customer.public_id
        )
    after, select = None, f"pageInfo {{ hasNextPage endCursor }} nodes {{ {INVOICE} }}"
    while True:
        page = await admin.get("invoices", select, first=50, after=after)
        figures["invoices"] |= {each["number"]: each for each in page["nodes"]}
        if not page["pageInfo"]["hasNextPage"]:
            break
        after = page["pageInfo"]["endCursor"]
    for books in ("INVOICES", "PAYMENTS"):
        text = await admin(f"{{ booksCsv(books: {books}) }}")
        figures[books] = list(csv.DictReader(io.StringIO(text)))
    return figures


def with_balances_corrected(figures, numbers):
    """The figures without the balances of these invoices."""
    for row in (*figures["invoices"].values(), *figures["INVOICES"]):
        if row["number"] in numbers:
            row["balance"] = "corrected"
    return figures
