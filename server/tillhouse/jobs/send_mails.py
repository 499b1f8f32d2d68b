"""Sending a batch of the outbox's mails."""

import asyncio
import logging
from collections.abc import Sequence
from functools import partial

from tillhouse.db.sql import fetch
from tillhouse.invoicing.contact_links import contact_link
from tillhouse.invoicing.documents.render import find_document, render_pdf
from tillhouse.money import Price
from tillhouse.outbox.deliver import deliver
from tillhouse.outbox.mail import compose_mail
from tillhouse.outbox.mail_files import mail_file, write_mail_file
from tillhouse.outbox.models import MailPayload, Message
from tillhouse.outbox.smtp import SmtpSession
from tillhouse.outbox.write_mail import write_mail
from tillhouse.payments.wording import gateway_text
from tillhouse.shop import Shop

log = logging.getLogger(__name__)


async def send_mails(shop: Shop, ids: Sequence[int]) -> list[int]:
    """Sends the due mails over one SMTP connection. Returns those that it had no time for."""
    url = shop.settings.smtp_url
    session = SmtpSession(url.get_secret_value()) if url else None
    try:
        return await deliver(shop, ids, partial(_send_mail, session))
    finally:
        if session:
            await session.close()


async def _send_mail(session: SmtpSession | None, shop: Shop, message: Message) -> str:
    written = write_mail(shop, message.topic, await _current_values(shop, message), gateway_text)
    envelope = compose_mail(shop, message, written, await _attachments(shop, message))
    if session:
        return await session.send(*envelope)
    path = mail_file(shop, message)
    await asyncio.to_thread(write_mail_file, path, envelope.content)
    return f"written to {path.name}"


async def _current_values(shop: Shop, message: Message) -> MailPayload:
    """Adds what is not stored: a billing contact's links, and a payment made in the meantime."""
    mail = message.mail
    values = dict(mail.values)
    if message.topic in ("order", "invoice") and values.get("balance") and "invoices" not in values:
        paid = "SELECT paid, currency FROM invoice WHERE public_id = $1 AND status = 'paid'"
        for row in await fetch(paid, values["invoice"]):
            received = row["paid"] and str(Price.from_minor(row["paid"], row["currency"]))
            values |= {"balance": None, "is_paid": True, "received": received}
    if values.get("for_contact") and "invoice" in values:
        link = partial(contact_link, shop, address=message.destination)
        values["invoice"] = link(values["invoice"])
        values["invoices"] = [e | {"id": link(e["id"])} for e in values.get("invoices", ())]
    return MailPayload(mail.store, mail.language, values)


async def _attachments(shop: Shop, message: Message) -> dict[str, bytes]:
    # Mail is how an e-invoice is delivered, so it always carries one.
    store = shop.catalog.snapshot.store_of_record(message.mail.store)
    attach = (shop.settings.mail_pdfs or store.e_invoices) and message.mail.values.get("attach")
    listed = [each["id"] for each in message.mail.values.get("invoices", ())]
    files = {}
    for key in (listed or [attach]) if attach else ():
        try:
            if document := await find_document(key):
                files[f"{document.number}.pdf"] = await render_pdf(shop, document)
        except Exception:
            # The mail links to the invoice, so it is still worth sending.
            log.exception("Sending %s without its PDF", message.public_id)
    return files
