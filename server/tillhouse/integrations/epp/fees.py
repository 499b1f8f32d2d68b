"""Asking a registry's fee, holding it to the ceiling, and stating it in a purchase (RFC 8748).

epptools reads only one version and a command's first fee, so these frames are built here.
"""

from __future__ import annotations

import math
import secrets
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, cast

from tillhouse.money import Price, currency_digits, is_currency
from tillhouse.plugins import CostTooHigh, DomainOrder, RegistrarAccess, ServerError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

    from epptools import Client, Frame, Response
    from epptools.commands import Domain

_URN = "urn:ietf:params:xml:ns:"
DOMAIN = f"{_URN}domain-1.0"
# The standard, and the two drafts that Nomulus also offers.
_VERSIONS = _STANDARD, _DRAFT_11, _DRAFT_6 = (
    f"{_URN}epp:fee-1.0",
    f"{_URN}fee-0.11",
    f"{_URN}fee-0.6",
)
_TIMES_THE_ORDINARY_FEE = 2
# Remembered, since registries limit checks.
_ordinary_fees: dict[tuple[str, ...], Decimal] = {}


@dataclass(frozen=True)
class Quote:
    """What a registry says of a name: whether it is free, and what a command for it costs."""

    name: str
    command: str
    years: int
    is_available: bool
    version: str = ""
    currency: str = ""
    fees: tuple[Element, ...] = ()
    is_premium: bool = False
    """Whether the registry gives it a class other than the standard one."""
    unpriced_because: str = ""

    @property
    def cost(self) -> Decimal:
        """The sum of its fees."""
        return sum((Decimal(each.text or 0) for each in self.fees), Decimal())


def ask_quote(
    client: Client, registrar: RegistrarAccess, name: str, command: str, years: int = 1
) -> Quote:
    """Checks a name, with a command's fees if the registry has a fee extension."""
    uses_fees = registrar.settings.get("fees", True)
    offered = client.greeting.service_ext_uris() if client.greeting and uses_fees else []
    version = next((each for each in _VERSIONS if each in offered), "")
    frame = client.frame()
    frame.ns(frame.ns(frame.verb("check"), DOMAIN, "domain:check"), DOMAIN, "domain:name", name)
    if version:
        _add_question(frame, version, name, command, years)
    answer = client.request(frame)
    if (is_available := answer.is_available(name)) is None:
        raise ServerError("The registry's answer does not name it.")
    data = answer.root.find(f".//{{{version}}}chkData") if version else None
    if data is None:
        why = "It left out the fee." if version else ""
        return Quote(name, command, years, is_available, unpriced_because=why)
    fees, currency = tuple(data.iter(f"{{{version}}}fee")), _text(data, "currency")
    is_premium = _text(data, "class").lower() not in ("", "standard")
    is_refused = any(each.get("avail") in ("0", "false") for each in data.findall("{*}cd"))
    why = ""
    if not fees and (is_refused or is_premium):
        why = _text(data, "reason") or "It left out the fee."
    return Quote(name, command, years, is_available, version, currency, fees, is_premium, why)


def _text(data: Element, tag: str) -> str:
    return data.findtext(f".//{{*}}{tag}", "").strip()


def _add_question(frame: Frame, version: str, name: str, command: str, years: int) -> None:
    parent = frame.ns(frame.extension(), version, "fee:check")
    if version == _DRAFT_6:
        parent = frame.ns(parent, version, "fee:domain")
        frame.ns(parent, version, "fee:name", name)
    if version == _STANDARD:
        parent = frame.ns(parent, version, "fee:command", None, {"name": command})
    else:
        frame.ns(parent, version, "fee:command", command)
    if command != "restore":
        frame.ns(parent, version, "fee:period", str(years), {"unit": "y"})


def is_above_ceiling(client: Client, registrar: RegistrarAccess, quote: Quote) -> bool:
    """Whether a quote is too high. Where no ceiling is set, an ordinary name's fee gives one."""
    tld = quote.name.partition(".")[2]

    def ordinary(command: str) -> Decimal:
        if (key := (registrar.url, tld, command, quote.currency)) not in _ordinary_fees:
            name = f"x{secrets.token_hex(10)}.{tld}"
            _ordinary_fees[key] = ask_quote(client, registrar, name, command).cost
        return _ordinary_fees[key] * _TIMES_THE_ORDINARY_FEE

    def ceiling() -> Decimal:
        yearly = registrar.max_cost.get(quote.currency)
        per_year = yearly.amount if yearly else max(ordinary("create"), ordinary("renew"))
        if quote.command != "restore":
            return per_year * quote.years
        restore = registrar.max_restore_cost.get(quote.currency)
        return per_year + (restore.amount if restore else ordinary("restore"))

    if not quote.fees or quote.cost <= ceiling():
        return False
    _ordinary_fees.clear()  # They may have risen.
    return quote.cost > ceiling()


def _yearly_cost(quote: Quote) -> Price:
    minor = quote.cost.scaleb(currency_digits(quote.currency)) / quote.years
    return Price.from_minor(math.ceil(minor), quote.currency)


def within_ceiling(client: Client, order: DomainOrder, command: str, years: int = 1) -> Domain:
    """The domain commands for one purchase, which state its fees. Raises CostTooHigh."""
    from epptools.commands import Domain

    quote = ask_quote(client, order.registrar, order.name, command, years)
    if quote.unpriced_because:
        raise CostTooHigh(f"The registry does not say what it costs. {quote.unpriced_because}")
    if is_above_ceiling(client, order.registrar, quote):
        raise CostTooHigh(
            f"The registry asks {quote.cost} {quote.currency} to {command} it, which is above the "
            "ceiling. Approve it or decline it.",
            cost=_yearly_cost(quote) if is_currency(quote.currency) else None,
        )
    return Domain(cast("Client", _StatingFees(client, quote)) if quote.fees else client)


@dataclass(frozen=True)
class _StatingFees:
    """A client that adds a quote's fees to its command, so that the registry charges no more."""

    client: Client
    quote: Quote

    def __getattr__(self, name: str) -> Any:
        return getattr(self.client, name)

    def request(self, frame: Frame) -> Response:
        version, command = self.quote.version, self.quote.command.replace("restore", "update")
        stated = frame.ns(frame.extension(), version, f"fee:{command}")
        if self.quote.currency:
            frame.ns(stated, version, "fee:currency", self.quote.currency)
        for fee in self.quote.fees:
            # Nomulus tells several fees apart by their descriptions, and refuses other attributes.
            described = {name: text for name, text in fee.items() if name == "description"}
            frame.ns(stated, version, "fee:fee", (fee.text or "0").strip(), described)
        return self.client.request(frame)
