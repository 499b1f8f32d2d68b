"""Sending a batch of the outbox's mails."""

import asyncio
import logging
from collections.abc import Sequence
from functools import partial

from tillhouse.db.sql import fetch
from tillhouse.invoicing.documents.render import find_document, render_pdf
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
    written = write_mail(shop, message.topic, await _current_values(message), gateway_text)
    envelope = compose_mail(shop, message, written, await _attachments(shop, message))
    if session:
        return await session.send(*envelope)
    path = mail_file(shop, message)
    await asyncio.to_thread(write_mail_file, path, envelope.content)
    return f"written to {path.name}"


async def _current_values(message: Message) -> MailPayload:
    """An order's mail is queued before the card is charged, and must not ask for what is paid."""
    mail = message.mail
    if message.topic == "order" and mail.values.get("balance"):
        is_paid = "SELECT 1 FROM invoice WHERE public_id = $1 AND status = 'paid'"
        if await fetch(is_paid, mail.values["invoice"]):
            return MailPayload(
                mail.store, mail.language, mail.values | {"balance": None, "is_paid": True}
            )
    return mail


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
