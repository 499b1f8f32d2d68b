"""What a buyer asked for, checked against a product's options."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tillhouse.catalog.entries.option_group import Option
from tillhouse.core.problems import Problem, Refused, quoted


@dataclass(frozen=True, slots=True)
class OptionRequest:
    """A buyer's answer to one option."""

    option: str
    value: str | None = None
    checked: bool | None = None
    quantity: int | None = None


@dataclass(frozen=True, slots=True)
class ItemRequest:
    """A product as a buyer has configured it, not yet checked."""

    product: str
    cycle: str
    quantity: int = 1
    options: tuple[OptionRequest, ...] = ()
    unit_price: Decimal | None = None
    """An admin's price for the product, in place of the resolved one."""


@dataclass(frozen=True, slots=True)
class Choice:
    """An option as it was sold. Kept whether or not it cost anything."""

    option: str
    name: str
    type: str
    value: str
    value_name: str
    quantity: int
    """For a checkbox, 1 or 0."""

    @property
    def answer(self) -> str:
        """The answer in words."""
        if self.type == "checkbox":
            return "Yes" if self.quantity else "No"
        return self.value_name or str(self.quantity)

    def as_request(self) -> OptionRequest:
        """The answer that would choose this again."""
        if self.type == "checkbox":
            return OptionRequest(self.option, checked=bool(self.quantity))
        if self.type == "quantity":
            return OptionRequest(self.option, quantity=self.quantity)
        return OptionRequest(self.option, value=self.value)


_ANSWER_FIELD = {
    "dropdown": "value",
    "radio": "value",
    "checkbox": "checked",
    "quantity": "quantity",
}


def check_choices(
    options: Sequence[Option], requests: Sequence[OptionRequest], problems: list[Problem]
) -> list[tuple[Option, Choice, str]]:
    """A choice for every option, defaults filled in, each with the path of its input."""
    known = {option.key for option in options}
    asked: dict[str, int] = {}
    for index, request in enumerate(requests):
        field, name = f"options.{index}.option", quoted(request.option)
        if request.option not in known:
            problems.append(Problem("UNKNOWN_OPTION", f"This product has no option {name}.", field))
        elif asked.setdefault(request.option, index) != index:
            problems.append(Problem("DUPLICATE_OPTION", f"Option {name} is given twice.", field))

    chosen = []
    for option in options:
        position = asked.get(option.key)
        request = OptionRequest(option.key) if position is None else requests[position]
        path = "options" if position is None else f"options.{position}.{_ANSWER_FIELD[option.type]}"
        try:
            chosen.append((option, _check_choice(option, request, path), path))
        except Refused as refusal:
            problems += refusal.problems
    return chosen


def _check_choice(option: Option, request: OptionRequest, path: str) -> Choice:
    expected = _ANSWER_FIELD[option.type]
    for name in ("value", "checked", "quantity"):
        if name != expected and getattr(request, name) is not None:
            message = f"{option.name} is a {option.type} option: give {expected}, not {name}."
            raise Refused.because(
                "WRONG_OPTION_INPUT", message, f"{path.rpartition('.')[0]}.{name}"
            )

    if option.has_values:
        key = request.value or option.default_value
        if key is None:
            raise Refused.because("OPTION_REQUIRED", f"{option.name} needs a choice.", path)
        value = option.values.get(key)
        if value is None or value.archived:
            message = f"{quoted(key)} is not a choice for {option.name}."
            raise Refused.because("UNKNOWN_VALUE", message, path)
        return Choice(option.key, option.name, option.type, value.key, value.name, 1)

    given = getattr(request, expected)
    quantity = option.default_quantity if given is None else int(given)
    if not option.allows(quantity):
        steps = f", in steps of {option.step:,}" if option.step > 1 else ""
        allowed = f"from {option.min:,} to {option.highest:,}{steps}"
        message = f"{option.name} must be a whole number {allowed}."
        raise Refused.because("QUANTITY_OUT_OF_RANGE", message, path)
    return Choice(option.key, option.name, option.type, "", "", quantity)
