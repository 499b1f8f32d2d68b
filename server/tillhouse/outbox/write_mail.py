"""Rendering a mail's subject, its text and its HTML, all from one template."""

from collections.abc import Callable
from datetime import datetime
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from babel.dates import format_date, format_time
from jinja2 import Environment

from tillhouse.catalog.colors import (
    DEFAULT_ACCENT,
    WHITE,
    read_color,
    readable_on,
    text_color_on,
    write_color,
)
from tillhouse.core.templates import template_environment
from tillhouse.core.wording.words import Words, use_language
from tillhouse.money import Price, format_price
from tillhouse.outbox.models import MailPayload
from tillhouse.shop import Shop


class WrittenMail(NamedTuple):
    """A rendered mail."""

    subject: str
    text: str
    html: str


@cache
def _mail_templates(folders: tuple[Path, ...], words: Words, *, html: bool) -> Environment:
    return template_environment(
        tuple(folder / "mail" for folder in folders), words, autoescape=html
    )


def write_mail(
    shop: Shop,
    topic: str,
    mail: MailPayload,
    gateway_text: Callable[[str], str],
    image_site: str | None = None,
) -> WrittenMail:
    """Fills in a topic's template, whose first line is the subject.

    In the HTML part, a line that the template gave to `button` is one. All else stays text.
    """
    catalog = shop.catalog_in(mail.language)
    store = catalog.store_of_record(mail.store)
    locale, site = store.locale_for(mail.language), shop.settings.site_url(store.hosts)
    buttons: dict[str, str] = {}

    def money(text: str) -> str:
        return format_price(Price(*text.split()), locale, override=catalog.locale_format(locale))

    def day(text: str) -> str:
        return format_date(datetime.fromisoformat(text).astimezone(store.zone), "long", locale)

    def moment(text: str) -> str:
        clock_time = format_time(datetime.fromisoformat(text), "short", store.zone, locale)
        return f"{day(text)}, {clock_time}"

    def button(path: str, label: str) -> str:
        buttons[url := urljoin(site, path)] = label
        return url

    shared = {"store": store, "site": site, "absolute": partial(urljoin, site)}
    helpers = {
        "money": money,
        "day": day,
        "moment": moment,
        "button": button,
        "gateway_text": gateway_text,
    }
    texts, pages = (
        _mail_templates(shop.template_folders(), catalog.words, html=each) for each in (False, True)
    )
    accent = read_color(store.accent or DEFAULT_ACCENT)
    with use_language(catalog.words):
        # Mail that release 0.2 queued does not name what it is about.
        values = {"about": ""} | mail.values | shared | helpers
        written = texts.get_template(f"{topic}.txt").render(values)
        subject, _, body = written.partition("\n")
        subject = f"[Test] {subject}" if mail.values.get("is_test") else subject
        footer = texts.get_template("_footer.txt").render(shared)
        html = pages.get_template("layout.html").render(
            shared,
            subject=subject,
            paragraphs=[
                part.strip("\n").split("\n") for part in body.split("\n\n") if part.strip()
            ],
            buttons=buttons,
            words=catalog.words,
            logo=store.logo and f"{site if image_site is None else image_site}/images/{store.logo}",
            accent=write_color(accent),
            on_accent=write_color(text_color_on(accent)),
            accent_text=write_color(readable_on(accent, WHITE)),
        )
    return WrittenMail(subject, f"{body.strip()}\n\n{footer}", html)
