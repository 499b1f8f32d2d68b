"""Reading the exported journal with Beancount's own loader."""

from collections import Counter

from beancount import loader
from beancount.core.data import Balance, Transaction


def load_journal(text):
    """The entries, and the loader's errors."""
    entries, errors, _ = loader.load_string(text)
    return entries, [error.message for error in errors]


async def account_balances(admin, **days):
    """Each account's balance, from a journal that the loader accepts."""
    entries, errors = load_journal(await admin.get("journal", **days))
    assert errors == []
    balances = Counter()
    for posting in (p for each in entries if isinstance(each, Transaction) for p in each.postings):
        balances[posting.account] += posting.units.number
    asserts_balances = any(isinstance(each, Balance) for each in entries)
    assert asserts_balances or days or not entries
    return {name: str(amount) for name, amount in balances.items() if amount}
