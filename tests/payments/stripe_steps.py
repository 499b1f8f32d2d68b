"""Steps that the tests against the Stripe simulator share."""


async def checkout(guest, invoice):
    return (await guest.pay(invoice, None, "stripe"))["url"]


async def last_invoice(guest, key):
    """The invoice, and its status followed by its payments'."""
    invoice = await guest.last_invoice(key)
    return invoice, [invoice["status"], *(payment["status"] for payment in invoice["payments"])]
