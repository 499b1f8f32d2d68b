"""An order form's entries, as they travel in its URL and its posts."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from urllib.parse import urlencode

from tillhouse.catalog.entries.option import Option
from tillhouse.core.problems import Problem
from tillhouse.pricing.selection import ItemRequest, OptionRequest

_PREFIX = "o."
_TICKED = ("1", "on", "true", "yes")


def read_whole(text: str) -> int:
    """Parses a whole number. Invalid text gives -1, which every range check then refuses."""
    return int(text) if re.fullmatch(r"\s*[0-9]{1,12}\s*", text) else -1


@dataclass(frozen=True)
class Configuration:
    """What is entered on an order form.

    Text as it was entered, so that a mistake can be shown back unchanged.
    """

    product: str
    cycle: str
    quantity: str
    answers: dict[str, str]
    secrets: dict[str, str] = field(default_factory=dict, repr=False)
    """The answers to secret options. They are blank in `answers`, which go into URLs."""
    removed: tuple[str, ...] = ()
    """The secrets that the buyer takes back. One that is only left blank stays."""

    @classmethod
    def read(
        cls,
        product: str,
        options: Sequence[Option],
        entries: Mapping[str, object],
        first_cycle: str,
    ) -> "Configuration":
        """Reads a form or a query string, with defaults for what it leaves out."""
        answers = {option.key: _default_answer(option) for option in options}
        secrets = {option.key: "" for option in options if option.type == "secret"}
        for name, value in entries.items():
            if name.startswith(_PREFIX):
                key = name.removeprefix(_PREFIX)
                (secrets if key in secrets else answers)[key] = str(value)
        cycle, quantity = entries.get("cycle", first_cycle), entries.get("quantity", "1")
        return cls(product, str(cycle), str(quantity), answers, secrets)

    @classmethod
    def of(cls, item: ItemRequest, options: Sequence[Option]) -> "Configuration":
        """The entries that would give this item, of a product that now has these options."""
        known = {option.key: option for option in options}
        answers, secrets = {}, {}
        for each in item.options:
            option = known.get(each.option)
            if option and option.type == "secret":
                secrets[each.option] = each.text or ""
            elif option and option.is_typed:
                answers[each.option] = each.text or ""
            elif option and (each.value or not option.has_values):
                given = each.quantity if each.checked is None else int(each.checked)
                answers[each.option] = each.value or (
                    _default_answer(option) if given is None else str(given)
                )
        return cls(item.product, item.cycle, str(item.quantity), answers, secrets)

    def is_ticked(self, option: str) -> bool:
        """Whether a checkbox option is ticked."""
        return self.answers[option].lower() in _TICKED

    def units(self, option: Option | None = None) -> int:
        """How many to price a picker at, even while an entry is wrong."""
        each = read_whole(self.answers[option.key]) if option and option.type == "quantity" else 1
        return max(1, each) * max(1, read_whole(self.quantity))

    def item(self, options: Sequence[Option]) -> ItemRequest:
        """The entries as an item to price."""
        types = {option.key: option.type for option in options}
        requests = []
        for key, text in self.answers.items():
            if types.get(key) == "checkbox":
                requests.append(OptionRequest(key, checked=self.is_ticked(key)))
            elif types.get(key) == "quantity":
                requests.append(OptionRequest(key, quantity=read_whole(text)))
            elif types.get(key) == "secret":
                blank = "" if key in self.removed else None
                requests.append(OptionRequest(key, text=self.secrets.get(key) or blank))
            elif types.get(key) in ("text", "domain"):
                requests.append(OptionRequest(key, text=text))
            else:
                requests.append(OptionRequest(key, value=text or None))
        return ItemRequest(self.product, self.cycle, read_whole(self.quantity), tuple(requests))

    def entries(self) -> dict[str, str]:
        """The entries by the names of their controls."""
        answers = {
            f"{_PREFIX}{key}": text for key, text in self.answers.items() if key not in self.secrets
        }
        return {"cycle": self.cycle, "quantity": self.quantity, **answers}

    def url(self, **more: str) -> str:
        """The address of the order form with these entries."""
        given = {name: value for name, value in more.items() if value}
        return f"/order/{self.product}?{urlencode(self.entries() | given)}"

    def at_its_field(self, problem: Problem) -> Problem:
        """The problem with the name of the form's control in place of the quote's path."""
        path = (problem.field or "").removeprefix("items.0.").removeprefix("item.").split(".")
        if path[0] == "options" and len(path) > 1 and int(path[1]) < len(self.answers):
            return replace(problem, field=_PREFIX + list(self.answers)[int(path[1])])
        return replace(problem, field=path[0])


def _default_answer(option: Option) -> str:
    if option.is_typed:
        return ""
    return (option.default_value or "") if option.has_values else str(option.default_quantity)
