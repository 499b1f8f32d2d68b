"""What a buyer asks for, and what is kept of it once it is sold."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from tillhouse.core.wording.words import translate
from tillhouse.db.idempotency import ADDED_LATER

_LONGEST_IN_SUBJECT = 90
_LONGEST_LABEL = 80


@dataclass(frozen=True, slots=True)
class OptionRequest:
    """A buyer's answer to one option."""

    option: str
    value: str | None = None
    checked: bool | None = None
    quantity: int | None = None
    text: str | None = field(default=None, repr=False, metadata=ADDED_LATER)


@dataclass(frozen=True, slots=True)
class DomainRequest:
    """The domain that a buyer wants to register or transfer."""

    name: str
    years: int = 1
    transfer_code: str | None = field(default=None, repr=False)
    """The auth code. With one, the domain is transferred from another registrar."""
    is_held: bool = False
    """The registrar has it already, so only its renewals are priced. For admins."""


@dataclass(frozen=True, slots=True)
class ItemRequest:
    """A product as a buyer has configured it, not yet checked."""

    product: str
    cycle: str
    quantity: int = 1
    options: tuple[OptionRequest, ...] = ()
    unit_price: Decimal | None = None
    """An admin's price for the product, in place of the resolved one."""
    answered: tuple[str, ...] = field(default=(), metadata=ADDED_LATER)
    """The keys of typed options that count as answered: left out, or with a text taken as it is."""
    domain: DomainRequest | None = field(default=None, metadata=ADDED_LATER)


@dataclass(frozen=True, slots=True)
class Choice:
    """An option as it was sold. Kept whether or not it cost anything."""

    option: str
    name: str
    type: str
    value: str
    value_name: str
    quantity: int
    """For a checkbox or a typed answer, 1 or 0."""
    text: str = ""
    """A typed answer. A secret's is never here."""

    @property
    def is_typed(self) -> bool:
        """Whether it was answered by typing."""
        return self.type in ("text", "domain", "secret")

    @property
    def answer(self) -> str:
        """The answer in the visitor's language."""
        if self.type == "checkbox":
            return translate("Yes") if self.quantity else translate("No")
        if self.type == "secret":
            return translate("Not shown") if self.quantity else translate("Not given")
        if self.is_typed:
            return self.text or translate("Not given")
        return self.value_name or str(self.quantity)

    def as_request(self) -> OptionRequest:
        """The answer that would choose this again."""
        if self.type == "checkbox":
            return OptionRequest(self.option, checked=bool(self.quantity))
        if self.type == "quantity":
            return OptionRequest(self.option, quantity=self.quantity)
        if self.is_typed:
            return OptionRequest(self.option, text=None if self.type == "secret" else self.text)
        return OptionRequest(self.option, value=self.value)


def service_name(name: str, choices: Iterable[Choice]) -> str:
    """A product's name with its first typed answer, which tells two equal plans apart."""
    label = next((choice.text for choice in choices if choice.text), "")
    if len(label) > _LONGEST_LABEL:
        label = label[: _LONGEST_LABEL - 1] + "…"
    return f"{name} ({label})" if label else name


def plain_name(name: str) -> str:
    """A service's name for a mail's subject: "Hosting (a.example)" is "Hosting, a.example"."""
    plain = re.sub(r" \(([^()]+)\)$", r", \1", " ".join(name.split()))
    return plain if len(plain) <= _LONGEST_IN_SUBJECT else plain[: _LONGEST_IN_SUBJECT - 1] + "…"


def secret_answers(choices: Iterable[Choice], answers: Iterable[OptionRequest]) -> dict[str, str]:
    """The texts that were given for secret options, by key."""
    secret = {choice.option for choice in choices if choice.type == "secret"}
    return {each.option: each.text for each in answers if each.option in secret and each.text}
