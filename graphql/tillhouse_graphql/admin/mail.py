"""Previewing mail, sending a test, and writing to customers."""

from typing import Annotated

from tillhouse.admin import announcements, sample_mail
from tillhouse.core.roles import Permission
from tillhouse_graphql.common import ChangesMore, Done, DoneResult, Refusal
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    input_type,
    optional_input,
    output,
    result_union,
)


@output
class MailPreview:
    """A mail template, rendered with sample values."""

    topic: str = doc("The name of its template.")
    subject: str = doc("Its subject.")
    text: str = doc("Its plain-text part.")
    html: str = doc("Its HTML part.")


@input_type
class AnnouncementInput:
    """A mail from staff. Give `customer`, or else `product`, `server` or both."""

    subject: str = doc("Its subject.")
    text: str = doc("Its plain text, of up to 4,000 characters.")
    customer: str | None = optional_input("A customer's id, or an account's email address.")
    product: str | None = optional_input("A product's slug, for all who have it running.")
    server: str | None = optional_input("A server's key, for all who have a service on it.")

    def asked(self) -> announcements.Announcement:
        """The use case's request."""
        return announcements.Announcement(**{name: text or "" for name, text in vars(self).items()})


@output
class Announcement(ChangesMore):
    """A mail that staff have written to customers."""

    count: int = doc("How many mails it makes: one for each address and store.")
    preview: MailPreview | None = doc("After a dry run, the first of them.")


AnnouncementResult = Annotated[Announcement | Refusal, result_union("AnnouncementResult")]


class Queries:
    @for_admins(staff_need=None)
    def mail_previews(
        self, info: Info, language: str | None = None, store: str | None = None
    ) -> list[MailPreview]:
        """Admin. Previews each mail template, in one of the store's languages."""
        shop, sender = info.context.shop, store_of(info, store)
        return [
            MailPreview(
                topic=topic, **sample_mail.preview_mail(shop, topic, sender, language)._asdict()
            )
            for topic in sample_mail.TOPICS
        ]


class Mutations:
    @for_admins(staff_need=Permission.MANAGE_SHOP)
    async def send_test_mail(
        self, info: Info, topic: str, to: str, language: str | None = None, store: str | None = None
    ) -> DoneResult:
        """Admin. Sends one of `mailPreviews` as a test mail."""
        shop, caller = info.context.shop, info.context.caller
        await sample_mail.send_test_mail(shop, caller, topic, store_of(info, store), language, to)
        return Done()

    @for_admins(staff_need=Permission.EDIT_CUSTOMERS)
    async def write_to_customers(
        self,
        info: Info,
        input: AnnouncementInput,
        dry_run: bool = False,
        idempotency_key: str | None = None,
    ) -> AnnouncementResult:
        """Admin. Mails one customer, or all on a product or server, in the background."""
        shop, caller, asked = info.context.shop, info.context.caller, input.asked()
        if not dry_run:
            count = await announcements.send_announcement(shop, caller, asked, idempotency_key)
            return Announcement(count=count, preview=None)
        count, mail = await announcements.preview_announcement(shop, caller, asked)
        preview = MailPreview(topic=announcements.ANNOUNCEMENT, **mail._asdict())
        return Announcement(count=count, preview=preview)
