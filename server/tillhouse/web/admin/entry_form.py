"""Turning a catalogue entry into a form's texts, and the texts back into a patch."""

from dataclasses import dataclass
from typing import Any

from tillhouse.catalog.editing.consistency import plugin_lists
from tillhouse.catalog.entries.entry import Document, Entry
from tillhouse.catalog.fields import FieldSpec, fields_of, literal_text, literal_value
from tillhouse.core.places import country_names
from tillhouse.core.problems import Problem, Refused
from tillhouse.money import AmountError, Price
from tillhouse.web.admin.edit_session import EditSession
from tillhouse.web.admin.typed_values import all_currencies, amount_text, local_time, typed_amount
from tillhouse.web.visit import Visit

# With more choices than this, keys are typed instead of ticked.
_MOST_TICKS = 60


@dataclass(frozen=True)
class Control:
    """One input of an entry's form."""

    name: str
    label: str
    field: FieldSpec
    choices: dict[str, str] | None


def _choices(visit: Visit, field: FieldSpec, value: Any) -> dict[str, str] | None:
    plugins, catalog = plugin_lists(visit.shop.registry), visit.catalog
    if not field.choices:
        return None
    if field.choices == "countries":
        return country_names()
    if isinstance(field.choices, tuple) or field.choices in plugins:
        keys = field.choices if isinstance(field.choices, tuple) else plugins[field.choices]
        return {key: key if "." in key else key.replace("_", " ").capitalize() for key in keys}
    names = {
        e.key: getattr(e, "name", e.key) for e in catalog.entries(field.choices) if not e.archived
    }
    # The chosen ones come first and in their order, which saving keeps.
    chosen = {key: names.get(key, key) for key in value or ()}
    return chosen | names if len(names) <= _MOST_TICKS else None


class EntryForm:
    """The form for an entry's plain fields."""

    def __init__(self, visit: Visit, kind: type[Entry], entry: Entry | None) -> None:
        self._visit = visit
        self.controls: dict[str, Control] = {}
        texts = {}
        for field in fields_of(kind):
            declared = kind.model_fields[field.name]
            value = getattr(entry, field.name, None if declared.is_required() else declared.default)
            if field.kind == "amounts":
                for currency in dict.fromkeys([*all_currencies(visit), *(value or ())]):
                    name = f"{field.name}.{currency}"
                    self.controls[name] = Control(name, f"{field.label}, {currency}", field, None)
                    texts[name] = amount_text(visit, (value or {}).get(currency))
            elif entry or field.name != "archived":
                self.controls[field.name] = Control(
                    field.name, field.label, field, _choices(visit, field, value)
                )
                texts[field.name] = self._text(field, value)
        self.editing = EditSession.of(visit, texts, self._typed)

    def _text(self, field: FieldSpec, value: Any) -> str:
        if value is None:
            return ""
        if field.kind == "flag":
            return "1" if value else ""
        if field.kind == "decimal":
            return amount_text(self._visit, Price(value, "USD"), strip_zeros=True)
        if field.kind == "time":
            return f"{value.astimezone(self._visit.store.zone):%Y-%m-%dT%H:%M}"
        if field.kind in ("texts", "wholes"):
            return ("\n" if field.kind == "texts" else ", ").join(map(str, value))
        return literal_text(value) or ""

    def _typed(self, name: str) -> str:
        return "\n".join(str(value) for value in self._visit.form.getlist(name))

    def patch(self) -> Document:
        """What was edited, as a patch in the catalogue file's form."""
        patch: Document = {}
        problems = list(self.editing.conflicts)
        for name, text in self.editing.edited.items():
            field = self.controls[name].field
            try:
                value = self._value(field, text) if text.strip() or field.name == "group" else ""
            except (AmountError, ValueError, OverflowError) as error:
                cause = error if isinstance(error, AmountError) else "This cannot be read"
                problems.append(Problem("INVALID_VALUE", f"{cause}.", name))
                continue
            if field.kind == "amounts":
                patch.setdefault(field.name, {})[name.partition(".")[2]] = value
            else:
                patch[name] = value
        if problems:
            raise Refused(*problems)
        return patch

    def _value(self, field: FieldSpec, text: str) -> Any:
        match field.kind:
            case "flag":
                return True
            case "whole":
                return int(text)
            case "decimal" | "amounts":
                return typed_amount(self._visit, text)
            case "time":
                return local_time(self._visit, text)
            case "texts":
                return [line.strip() for line in text.splitlines() if line.strip()]
            case "wholes":
                return [int(part) for part in text.replace(",", " ").split()]
            case "literal":
                return literal_value(text.strip(), self.editing.shown.get("type"))
        return text

    def beside_controls(self, refusal: Refused, path: str) -> Refused:
        """The catalogue's problems, with a control's name in place of the key's path."""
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
