"""The dropdown choices of the catalogue's forms, so that no key has to be typed."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any
from zoneinfo import available_timezones

import orjson
from babel import Locale
from babel.localedata import locale_identifiers
from babel.numbers import get_currency_name, get_territory_currencies

from tillhouse.catalog.editing.consistency import plugin_lists
from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.option import Option
from tillhouse.catalog.fields import FieldSpec
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.places import country_names
from tillhouse.core.resources import LOCALE
from tillhouse.core.wording.words import ENGLISH
from tillhouse.money import is_currency
from tillhouse.money.locales import find_locale
from tillhouse.web.visit import Visit

Choices = dict[str, str]
"""Labels by value."""

NONE_OF_THEM = "-"
"""Stands for an empty list, where that means something other than leaving the field out."""


def _by_label(choices: Choices) -> Choices:
    return dict(sorted(choices.items(), key=lambda pair: pair[1]))


@cache
def _currencies() -> Choices:
    codes = {code for country in country_names() for code in get_territory_currencies(country)}
    return _by_label(
        {c: f"{c}, {get_currency_name(c, locale='en')}" for c in codes if is_currency(c)}
    )


@cache
def locale_names() -> Choices:
    """The locales of a language in a country, named without loading each one's data."""
    english, names = Locale("en"), {}
    for identifier in locale_identifiers():
        language, *rest = identifier.split("_")
        if language in english.languages and rest and rest[-1] in country_names():
            within = [english.scripts.get(part) or country_names()[part] for part in rest]
            names[identifier] = f"{english.languages[language]} ({', '.join(within)})"
    return _by_label(names)


@cache
def _time_zones() -> Choices:
    named = (zone for zone in available_timezones() if "/" in zone and not zone.startswith("Etc/"))
    return {zone: zone.replace("_", " ") for zone in ("UTC", *sorted(named))}


_LISTS: dict[str, Callable[[], Choices]] = {
    "countries": country_names,
    "currencies": _currencies,
    "locales": locale_names,
    "time_zones": _time_zones,
    # The form draws these itself, for the country that is chosen.
    "regions": dict,
}


def choices_for(visit: Visit, field: FieldSpec, entry: Entry | None) -> Choices | None:
    """Lists the values that a field can be set to. None for a free-text field."""
    if field.kind == "conditions":
        return _possible_conditions(visit.catalog, visit.url.segment("key"), entry)
    if isinstance(entry, Option) and field.name == "default":
        if entry.has_values:
            return {key: value.name for key, value in entry.live_values.items()}
        return {"true": "Ticked", "false": "Not ticked"} if entry.type == "checkbox" else None
    if not field.choices:
        return None
    if field.choices == "languages":
        return offered_languages(visit.shop.settings.theme)
    if field.name == "eu_vat":
        return {"home": "Home: your country's rate", "oss": "OSS: the buyer's country's rate"}
    if field.choices == "provisioners":
        names = {"http": "HTTP: your own system", "cpanel": "cPanel (WHM)", "proxmox": "Proxmox VE"}
        return {key: names.get(key, key.capitalize()) for key in visit.shop.registry.provisioners}
    if field.choices == "registrar_kinds":
        return {k: "EPP" if k == "epp" else k.capitalize() for k in visit.shop.registry.registrars}
    plugins = plugin_lists(visit.shop.registry)
    if isinstance(field.choices, tuple) or field.choices in plugins:
        keys = field.choices if isinstance(field.choices, tuple) else plugins[field.choices]
        return {key: key if "." in key else key.replace("_", " ").capitalize() for key in keys}
    if field.choices in _LISTS:
        return _LISTS[field.choices]()
    entries = visit.catalog.entries(field.choices)
    names = {each.key: getattr(each, "name", each.key) for each in entries if not each.archived}
    return {NONE_OF_THEM: "No other product"} | names if field.name == "changes_to" else names


def offered_languages(theme: Path | None) -> Choices:
    """English, and the languages that have a wording file here or in the theme."""
    folders = (LOCALE, theme / "locale") if theme else (LOCALE,)
    codes = sorted({path.stem for folder in folders for path in folder.glob("*.po")} - {ENGLISH})
    return {code: find_locale(code).english_name or code for code in (ENGLISH, *codes)}


def condition_text(option: str, answer: object) -> str:
    """One answer of one option, as the value of a tick box."""
    return f"{option}={orjson.dumps(answer).decode()}"


def read_conditions(lines: list[str]) -> dict[str, Any]:
    """The `shown_if` table that some ticked boxes stand for."""
    table: dict[str, list[Any]] = {}
    for line in lines:
        option, _, answer = line.partition("=")
        table.setdefault(option, []).append(orjson.loads(answer))
    return {option: answers if answers[1:] else answers[0] for option, answers in table.items()}


def _possible_conditions(catalog: Catalog, group_key: str, entry: Entry | None) -> Choices:
    """The answers of the group's own options, and of those that all its products have."""
    users = [
        set(p.option_groups) for p in catalog.products.values() if group_key in p.option_groups
    ]
    shared = set.intersection(*users) if users else {group_key}
    choices = {}
    for group in (each for key, each in catalog.option_groups.items() if key in shared):
        for option in (each for each in group.live_options if each is not entry):
            answers: dict[object, str] = {key: v.name for key, v in option.live_values.items()}
            if option.type == "checkbox":
                answers = {True: "ticked", False: "not ticked"}
            for answer, words in answers.items():
                choices[condition_text(option.key, answer)] = f"{option.name} is {words}"
    return choices
