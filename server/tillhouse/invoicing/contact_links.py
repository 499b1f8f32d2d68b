"""Billing contacts' links, each of which opens and pays one invoice without signing in.

A link has the invoice's id, a dot and a signature. It works while its address is a billing contact.
"""

import hmac

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id
from tillhouse.core.problems import Refused
from tillhouse.core.wording.not_found import no_such
from tillhouse.customers.ownership import find_owned
from tillhouse.invoicing.models import Invoice
from tillhouse.shop import Shop


def contact_link(shop: Shop, invoice_id: str, address: str) -> str:
    """What a billing contact uses in place of an invoice's id."""
    signed = f"billing contact {address.lower()} {invoice_id}".encode()
    return f"{invoice_id}.{hmac.digest(shop.secret.encode(), signed, 'sha256').hex()[:32]}"


def is_contact_link(text: str) -> bool:
    """Whether a text has the form of a billing contact's link."""
    invoice_id, _, signature = text.partition(".")
    return is_id(invoice_id) and is_id(f"key_{signature}")


async def find_invoice(shop: Shop, caller: Caller, id_or_link: str) -> Invoice | None:
    """Finds an invoice that the caller may see, by its id or by a billing contact's link."""
    if not is_contact_link(id_or_link):
        return await find_owned(caller, Invoice, id_or_link)
    named = Invoice.filter(public_id=id_or_link.partition(".")[0])
    if invoice := await named.select_related("customer").first():
        for address in invoice.customer.billing_contacts:
            if hmac.compare_digest(contact_link(shop, invoice.public_id, address), id_or_link):
                return invoice
    return None


async def require_invoice(shop: Shop, caller: Caller, id_or_link: str, field: str) -> Invoice:
    """Like `find_invoice`, but refuses if there is none."""
    if invoice := await find_invoice(shop, caller, id_or_link):
        return invoice
    raise Refused.because("UNKNOWN_INVOICE", no_such("invoice"), field)
