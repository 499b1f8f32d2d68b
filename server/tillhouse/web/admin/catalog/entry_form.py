"""Converts a catalogue entry to form fields, and the posted fields back to a patch."""

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import orjson
from starlette.datastructures import UploadFile

from tillhouse.catalog.access import hidden_fields, locked_fields
from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.entries.base.translated_entry import translated_fields
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.fields import FieldSpec, fields_of, literal_text, literal_value
from tillhouse.core.places import currency_of
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import ENGLISH
from tillhouse.money import AmountError, Price
from tillhouse.money.locales import find_locale
from tillhouse.web.admin.catalog.choices import (
    NONE_OF_THEM,
    Choices,
    choices_for,
    condition_text,
    read_conditions,
)
from tillhouse.web.admin.edit_session import EditSession, Texts
from tillhouse.web.admin.typed_values import amount_text, local_time, typed_amount
from tillhouse.web.visit import Visit

_BY_CURRENCY = ("amounts", "rates")


def _currencies_of(visit: Visit, entry: Entry | None) -> list[str]:
    """The currencies to ask about. A store has rates only for its foreign ones."""
    if not isinstance(entry, Store):
        return list(visit.catalog.currencies)
    home = currency_of(entry.country, visit.shop.clock.now().date())
    return [currency for currency in entry.currencies if currency != home]


@dataclass(frozen=True)
class Control:
    """One input of an entry's form."""

    name: str
    label: str
    field: FieldSpec
    choices: Choices | None
    is_optional: bool = False
    language: str = ""
    """The language of the translation that it holds."""


class EntryForm:
    """The form for an entry's plain fields."""

    def __init__(self, visit: Visit, kind: type[Entry], entry: Entry | None) -> None:
        self._visit = visit
        self.controls: dict[str, Control] = {}
        texts, self.locked = {}, locked_fields(visit.caller, kind)
        for field in fields_of(kind):
            declared = kind.model_fields[field.name]
            value = getattr(entry, field.name, None if declared.is_required() else declared.default)
            if (field.kind == "rates" and entry is None) or field.name in hidden_fields(
                visit.caller, kind
            ):
                continue
            is_for_domains = kind is Product and field.name.startswith(("type", "free_domain"))
            if is_for_domains and not visit.catalog.stored["registrars"]:
                continue
            if field.name.startswith("server") and not visit.catalog.stored["servers"]:
                continue
            if field.kind in _BY_CURRENCY:
                for currency in dict.fromkeys([*_currencies_of(visit, entry), *(value or ())]):
                    name = f"{field.name}.{currency}"
                    self.controls[name] = Control(name, f"{field.label}, {currency}", field, None)
                    texts[name] = self._text(field, (value or {}).get(currency))
            elif field.kind == "translations":
                texts |= self._add_translations(kind, value or {})
            elif entry or field.name != "archived":
                self.controls[field.name] = Control(
                    field.name,
                    field.label,
                    field,
                    choices_for(visit, field, entry),
                    declared.default in (None, ""),
                )
                texts[field.name] = self._text(field, value)
        self._stored = texts
        self.editing = EditSession.of(visit, texts, self._typed)

    def _add_translations(self, kind: type[Entry], given: dict[str, Document]) -> Texts:
        """Adds each translated field in each language, since the originals may be in any."""
        stores = self._visit.catalog.stores.values()
        offered = [each for store in stores for each in store.languages]
        offered = [] if set(offered) == {ENGLISH} else offered
        translated = [each for each in fields_of(kind) if each.name in translated_fields(kind)]
        texts = {}
        for language, field in product(dict.fromkeys((*offered, *given)), translated):
            name = f"translations.{language}.{field.name}"
            label = f"{field.label} in {find_locale(language).english_name}"
            self.controls[name] = Control(
                name, label, replace(field, help=""), None, language=language
            )
            texts[name] = self._text(field, given.get(language, {}).get(field.name))
        return texts

    def _text(self, field: FieldSpec, value: Any) -> str:
        if value is None:
            return ""
        if field.name == "changes_to" and not value:
            return NONE_OF_THEM
        if field.kind == "flag":
            return "1" if value else ""
        if field.kind == "amounts":
            return amount_text(self._visit, value)
        if field.kind in ("decimal", "rates"):
            return amount_text(self._visit, Price(value, "USD"), strip_zeros=True)
        if field.kind == "time":
            return f"{value.astimezone(self._visit.store.zone):%Y-%m-%dT%H:%M}"
        if field.kind in ("texts", "images", "wholes"):
            return (", " if field.kind == "wholes" else "\n").join(map(str, value))
        if field.kind == "json":
            return orjson.dumps(value, option=orjson.OPT_INDENT_2).decode() if value else ""
        if field.kind == "conditions":
            wanted = ((k, v if isinstance(v, tuple) else (v,)) for k, v in value.items())
            return "\n".join(
                condition_text(key, each) for key, answers in wanted for each in answers
            )
        return literal_text(value) or ""

    def _typed(self, name: str) -> str:
        # A dropdown that is read-only is not posted.
        if name in self.locked and name not in self._visit.form:
            return self._stored[name]
        return "\n".join(str(value) for value in self._visit.form.getlist(name))

    def patch(self) -> Document:
        """What was edited, as a patch in the catalogue file's form."""
        patch: Document = {}
        problems = list(self.editing.conflicts)
        for name, text in self.editing.edited.items():
            field = self.controls[name].field
            try:
                blank_counts = field.kind == "flag" or field.name == "group"
                value = self._value(field, text) if text.strip() or blank_counts else ""
            except (AmountError, ValueError, OverflowError) as error:
                explains_itself = isinstance(error, AmountError | orjson.JSONDecodeError)
                cause = error if explains_itself else "This cannot be read"
                problems.append(Problem("INVALID_VALUE", f"{cause}.", name))
                continue
            if field.kind in _BY_CURRENCY:
                patch.setdefault(field.name, {})[name.partition(".")[2]] = value
            elif language := self.controls[name].language:
                patch.setdefault("translations", {}).setdefault(language, {})[field.name] = value
            else:
                patch[name] = value
        if problems:
            raise Refused(*problems)
        return patch | self._uploaded_images()

    def _uploaded_images(self) -> Document:
        patch: Document = {}
        for name, control in self.controls.items():
            files = self._visit.form.getlist(f"{name}.new")
            new = [f.file.read() for f in files if isinstance(f, UploadFile) and f.filename]
            if new and control.field.kind == "images":
                patch[name] = [*self.editing.shown[name].split(), *new]
            elif new and control.field.kind == "image":
                patch[name] = new[0]
        return patch

    def _value(self, field: FieldSpec, text: str) -> Any:
        match field.kind:
            case "flag":
                return bool(text)
            case "json":
                return orjson.loads(text)
            case "conditions":
                return read_conditions(text.split())
            case "whole":
                return int(text)
            case "decimal" | "amounts" | "rates":
                return typed_amount(self._visit, text)
            case "time":
                return local_time(self._visit, text)
            case "texts" | "images":
                lines = (line.strip() for line in text.splitlines())
                return [line for line in lines if line and line != NONE_OF_THEM]
            case "wholes":
                return [int(part) for part in text.replace(",", " ").split()]
            case "literal":
                return literal_value(text.strip(), self.editing.shown.get("type"))
        return text

    def beside_controls(self, refusal: Refused, path: str) -> Refused:
        """Renames each problem's field from its catalogue path to the form control that shows
        it."""
        problems = []
        for problem in refusal.problems:
            within = (problem.field or "").removeprefix(f"{path}.")
            name = next((n for n in self.controls if f"{within}.".startswith(f"{n}.")), None)
            text = (
                problem.message
                if name or problem.field in (path, None, "revision")
                else str(problem)
            )
            problems.append(
                Problem(problem.code, text[:1].upper() + text[1:], name or problem.field)
            )
        return Refused(*problems)
