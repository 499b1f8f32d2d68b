"""The base class of entries with translatable texts."""

from functools import cache
from typing import Annotated, Any, Self, cast

from pydantic import Field, TypeAdapter, ValidationError, field_validator

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import ShownAs, Translated, marker_of
from tillhouse.catalog.entries.base.values import ErrorAt
from tillhouse.core.wording.languages import base_of
from tillhouse.money.locales import find_locale


class TranslatedEntry(Entry):
    """An entry whose texts can be given in other languages too."""

    translations: Annotated[dict[str, dict[str, Any]], ShownAs("translations")] = Field(
        default={}, description='Translations of its texts by language, like { de: { name: "…" } }.'
    )

    def in_language(self, language: str) -> Self:
        """The entry with each text in this language, where it has one, and no translations."""
        changes = self.translations.get(base_of(language), {}) | self.translations.get(language, {})
        for name in ("options", "values"):
            inner: dict[str, TranslatedEntry] = getattr(self, name, {})
            translated = {key: each.in_language(language) for key, each in inner.items()}
            if any(translated[key] is not each for key, each in inner.items()):
                changes[name] = translated
        return self.with_texts(changes) if changes or self.translations else self

    def with_texts(self, changes: dict[str, Any]) -> Self:
        """A copy with these fields replaced. Unlike `model_copy`, it keeps nothing cached."""
        own = {name: getattr(self, name) for name in type(self).model_fields}
        values: dict[str, Any] = own | changes | {"translations": {}}
        return cast(Self, self.model_construct(**values))

    @field_validator("translations")
    @classmethod
    def _check_translations(cls, table: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
        checked = {}
        for language, texts in table.items():
            try:
                code = str(find_locale(language))
            except ValueError as error:
                raise ErrorAt(str(error), language) from None
            if given := {
                name: text for name, text in texts.items() if text not in ("", None, [], ())
            }:
                checked[code] = {
                    n: _check_text(cls, language, n, text) for n, text in given.items()
                }
        return checked


@cache
def translated_fields(kind: type[Entry]) -> dict[str, TypeAdapter[Any]]:
    """The fields of a kind of entry that can be translated, each with its own checks."""
    return {
        name: TypeAdapter(field.rebuild_annotation())
        for name, field in kind.model_fields.items()
        if marker_of(field, Translated)
    }


def _check_text(kind: type[Entry], language: str, name: str, text: object) -> object:
    fields = translated_fields(kind)
    if name not in fields:
        raise ErrorAt(f"is not one of {', '.join(fields)}", language, name)
    try:
        return fields[name].validate_python(text)
    except ValidationError as error:
        cause = (
            error.errors()[0]["msg"].removeprefix("Value error, ").replace("Input should", "must")
        )
        raise ErrorAt(cause, language, name) from None
