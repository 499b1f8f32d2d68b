"""Previewing mail, and sending a test."""

from tillhouse.admin import sample_mail
from tillhouse.core.roles import Permission
from tillhouse_graphql.common import Done, DoneResult
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, for_admins, output


@output
class MailPreview:
    """A mail template, rendered with sample values."""

    topic: str = doc("The name of its template.")
    subject: str = doc("Its subject.")
    text: str = doc("Its plain-text part.")
    html: str = doc("Its HTML part.")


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
