"""The Jinja environment and its filters, and checking a theme's templates at start."""

from collections.abc import Iterable
from datetime import datetime
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from babel.dates import format_date, format_time
from babel.numbers import format_decimal
from jinja2 import Environment, TemplateSyntaxError, pass_context
from jinja2.runtime import Context

from tillhouse.catalog.access import shown_changes, shown_error
from tillhouse.catalog.markdown import markdown_to_html
from tillhouse.core.places import address_needs, country_names, region_names
from tillhouse.core.problems import SetupError
from tillhouse.core.resources import TEMPLATES
from tillhouse.core.templates import template_environment
from tillhouse.core.wording.languages import language_name
from tillhouse.core.wording.words import BUILT_IN_ENGLISH, Words
from tillhouse.invoicing.announce import name_of_purchase
from tillhouse.invoicing.documents.shown import shown_net_price, shows_supply_date
from tillhouse.money import Price, format_price
from tillhouse.payments.wording import gateway_text
from tillhouse.pricing.items import asks_quantity
from tillhouse.pricing.lines import adjustment_text
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.billing_frequency import (
    describe_frequency,
    describe_per,
    describe_trial,
)
from tillhouse.web.assets import asset_url


@pass_context
def _money(context: Context, price: Price, locale: str | None = None, **choices: Any) -> str:
    visit = context["visit"]
    locale = locale or visit.locale
    return format_price(price, locale, override=visit.catalog.locale_format(locale), **choices)


_date_text = lru_cache(maxsize=1024)(format_date)
_number_text = lru_cache(maxsize=1024)(format_decimal)


@pass_context
def _day(context: Context, instant: datetime, zone: str | None = None, time: bool = False) -> str:
    visit = context["visit"]
    local = instant.astimezone(ZoneInfo(zone or visit.store.time_zone))
    text = _date_text(local.date(), "medium", visit.locale)
    return f"{text}, {format_time(local, 'short', locale=visit.locale)}" if time else text


@pass_context
def _span(context: Context, period: Period, zone: str | None = None) -> str:
    short = period.seconds < 2 * 86400
    return f"{_day(context, period.start, zone, short)} – {_day(context, period.end, zone, short)}"


@pass_context
def _number(context: Context, number: int | str) -> str:
    return _number_text(number, locale=context["visit"].locale, decimal_quantization=False)


@pass_context
def _shown_error(context: Context, message: str) -> str:
    return shown_error(context["visit"].caller, message)


def _names(entries: Iterable[Any]) -> dict[str, str]:
    return {entry.key: getattr(entry, "name", entry.key) for entry in entries}


@cache
def page_templates(folders: tuple[Path, ...], theme: Path | None, words: Words) -> Environment:
    """The environment that renders pages in one language, from the templates in these folders."""
    templates = template_environment(folders, words, autoescape=True)
    templates.filters.update(
        money=_money,
        day=_day,
        span=_span,
        number=_number,
        frequency=describe_frequency,
        per=describe_per,
        trial=describe_trial,
        gateway_text=gateway_text,
        language_name=language_name,
        adjustment_text=adjustment_text,
        names=_names,
        purchase=lambda invoice: name_of_purchase([invoice]),
        shown_error=_shown_error,
        net_price=shown_net_price,
        markdown=markdown_to_html,
    )
    templates.globals.update(
        asset=partial(asset_url, theme),
        countries=partial(country_names, words.language),
        address_needs=address_needs,
        asks_quantity=asks_quantity,
        shows_supply_date=shows_supply_date,
        regions_in=region_names,
        shown_changes=shown_changes,
    )
    return templates


def check_theme(theme: Path | None) -> None:
    """Raises SetupError if the folder is no theme, or one of its templates cannot be read."""
    if theme is None:
        return
    own = theme / "templates"
    if not any((theme / part).is_dir() for part in ("templates", "static", "locale")):
        raise SetupError(f"TILLHOUSE_THEME: {theme} has none of templates/, static/ and locale/.")
    templates = page_templates((own, TEMPLATES), theme, BUILT_IN_ENGLISH)
    for path in (*own.rglob("*.html"), *own.rglob("*.txt")):
        try:
            templates.get_template(path.relative_to(own).as_posix())
        except TemplateSyntaxError as error:
            raise SetupError(f"{path}, line {error.lineno}: {error.message}") from None
        except UnicodeError:
            raise SetupError(f"{path} is not UTF-8 text.") from None
