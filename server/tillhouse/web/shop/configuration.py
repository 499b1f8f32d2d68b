"""An order form's entries, as they travel in its URL and its posts."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from tillhouse.catalog.entries.option_group import Option
from tillhouse.core.problems import Problem
from tillhouse.pricing.selection import ItemRequest, OptionRequest

_PREFIX = "o."
_TICKED = ("1", "on", "true", "yes")


def _read_whole(text: str) -> int:
    """What is not a whole number becomes one that every range refuses, with the usual message."""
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

    @classmethod
    def read(
        cls,
        product: str,
        options: Iterable[Option],
        entries: Mapping[str, object],
        first_cycle: str,
    ) -> "Configuration":
        """Reads a form or a query string, with defaults for what it leaves out."""
        answers = {option.key: _default_answer(option) for option in options}
        for name, value in entries.items():
            if name.startswith(_PREFIX):
                answers[name.removeprefix(_PREFIX)] = str(value)
        cycle, quantity = entries.get("cycle", first_cycle), entries.get("quantity", "1")
        return cls(product, str(cycle), str(quantity), answers)

    @classmethod
    def of(cls, item: ItemRequest) -> "Configuration":
        """The entries that would give this item."""
        answers = {
            each.option: each.value or str(int(each.quantity or each.checked or 0))
            for each in item.options
        }
        return cls(item.product, item.cycle, str(item.quantity), answers)

    def is_ticked(self, option: str) -> bool:
        """Whether a checkbox option is ticked."""
        return self.answers[option].lower() in _TICKED

    def units(self, option: Option | None = None) -> int:
        """How many to price a picker at, even while an entry is wrong."""
        each = _read_whole(self.answers[option.key]) if option and option.type == "quantity" else 1
        return max(1, each) * max(1, _read_whole(self.quantity))

    def item(self, options: Iterable[Option]) -> ItemRequest:
        """The entries as an item to price."""
        types = {option.key: option.type for option in options}
        requests = []
        for key, text in self.answers.items():
            if types.get(key) == "checkbox":
                requests.append(OptionRequest(key, checked=self.is_ticked(key)))
            elif types.get(key) == "quantity":
                requests.append(OptionRequest(key, quantity=_read_whole(text)))
            else:
                requests.append(OptionRequest(key, value=text or None))
        return ItemRequest(self.product, self.cycle, _read_whole(self.quantity), tuple(requests))

    def entries(self) -> dict[str, str]:
        """The entries by the names of their controls."""
        answers = {f"{_PREFIX}{key}": text for key, text in self.answers.items()}
        return {"cycle": self.cycle, "quantity": self.quantity, **answers}

    def url(self, **more: str) -> str:
        """The address of the order form with these entries."""
        given = {name: value for name, value in more.items() if value}
        return f"/order/{self.product}?{urlencode(self.entries() | given)}"

    def at_its_field(self, problem: Problem) -> Problem:
        """The problem with the name of the form's control in place of the quote's path."""
        path = (problem.field or "").removeprefix("items.0.").removeprefix("item.").split(".")
        if path[0] == "options" and len(path) > 1:
            return replace(problem, field=_PREFIX + list(self.answers)[int(path[1])])
        return replace(problem, field=path[0])


def _default_answer(option: Option) -> str:
    return (option.default_value or "") if option.has_values else str(option.default_quantity)
