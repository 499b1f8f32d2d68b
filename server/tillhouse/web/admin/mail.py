"""Previewing each mail in each language, sending a test, and writing to customers."""

import hashlib
from dataclasses import fields

from starlette.responses import HTMLResponse, Response

from tillhouse.admin.announcements import Announcement, preview_announcement, send_announcement
from tillhouse.admin.sample_mail import TOPICS, preview_mail, send_test_mail
from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.core.wording.languages import choose_language
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import EVERY_ROLE, Pages
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)
# Mail has its styles inline. It is shown in a frame, and can do nothing there.
_MAIL_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; frame-ancestors 'self'"
)


def _asked_for(visit: Visit) -> tuple[str, Store, str]:
    store = visit.catalog.stores.get(visit.url.query("store"), visit.store)
    language = choose_language(store.languages, [visit.url.query("language")])
    return visit.url.query("topic") or next(iter(TOPICS)), store, language


@pages.form("/admin/mail", EVERY_ROLE)
async def mail_previews(visit: Visit) -> Response:
    """Shows a sample of one kind of mail, and sends it to an address."""
    topic, store, language = _asked_for(visit)
    if visit.is_post:
        with visit.noting_problems():
            await send_test_mail(
                visit.shop, visit.caller, topic, store, language, visit.posted("to")
            )
            return redirect(
                visit, visit.url.here, "It is in the outbox. Deliveries shows how it went."
            )
    mail = preview_mail(visit.shop, topic, store, language)
    return render(
        visit,
        "admin/mail.html",
        topics=TOPICS,
        topic=topic,
        sender=store,
        language=language,
        mail=mail,
    )


@pages.get("/admin/mail/html", EVERY_ROLE)
async def mail_html(visit: Visit) -> Response:
    """Renders a sample's HTML part, for the preview's frame."""
    mail = preview_mail(visit.shop, *_asked_for(visit), image_site="")
    return HTMLResponse(mail.html, headers={"content-security-policy": _MAIL_POLICY})


@pages.form("/admin/write", Permission.EDIT_CUSTOMERS)
async def write_to_customers(visit: Visit) -> Response:
    """Writes a mail to customers, and sends it once its preview has been seen."""
    shop, caller, count, mail = visit.shop, visit.caller, 0, None
    typed = visit.posted if visit.is_post else visit.url.query
    asked = Announcement(*(typed(field.name) for field in fields(Announcement)))
    digest = hashlib.sha256(ascii(asked).encode()).hexdigest()
    if visit.is_post:
        with visit.noting_problems():
            if visit.posted("send") == digest:
                count = await send_announcement(shop, caller, asked, visit.posted("nonce"))
                return redirect(visit, "/admin/deliveries", f"Mails queued: {count:,}.")
            count, mail = await preview_announcement(shop, caller, asked)
    return render(visit, "admin/write.html", asked=asked, digest=digest, count=count, mail=mail)
