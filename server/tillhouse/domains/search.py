"""Domain search: which domains are available, and at what price."""

import asyncio
import logging
import re
import time
from contextlib import suppress
from dataclasses import dataclass

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.tld import Tld
from tillhouse.core.callers import Caller
from tillhouse.core.domain_names import ascii_name, invalid_domain_name, read_domain_name
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate
from tillhouse.domains.models import Domain
from tillhouse.domains.prices import domain_price
from tillhouse.domains.registrar import Availability
from tillhouse.domains.registrars.manual import MANUAL, ManualRegistrar
from tillhouse.domains.registrars.sandbox import SANDBOX
from tillhouse.domains.sold_domain import SoldDomain, domains_among
from tillhouse.domains.sync.requests import access_for_tld, kind_of
from tillhouse.money import Price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.quote import ItemsQuoted
from tillhouse.pricing.resolvers import PriceUnavailable
from tillhouse.shop import Shop

log = logging.getLogger(__name__)

_MOST_NAMES = 10
_CHECK_SECONDS = 10
_FIND_SERVICES_SECONDS = 3
_ANSWER_HOLDS_SECONDS = 60
_MOST_ANSWERS = 5000
# By registrar, its address and the name. A checkout asks about the same name at each keystroke.
_recent_answers: dict[tuple[str, str, str], tuple[float, Availability | None]] = {}


@dataclass(frozen=True, slots=True)
class DomainOffer:
    """A domain with its prices for one year. Availability is slow, so it is checked separately."""

    name: str
    """In Unicode."""
    tld: Tld
    register: Price | None
    renew: Price | None
    transfer: Price | None
    needs_confirmation: bool
    """Whether its check only shows that it is not registered. It may still be reserved."""


async def domain_offers(
    context: PriceContext, product: Product, typed: str, currency: str
) -> list[DomainOffer]:
    """Prices the typed domain if its TLD is on sale, and the same label under other TLDs."""
    label, own = _read_label(context, typed)
    on_sale = [each for each in context.catalog.tlds.values() if currency in each.renew]
    first = [own] if own in on_sale else []
    offers = []
    for tld in [*first, *(t for t in on_sale if t is not own and currency in t.register)][
        :_MOST_NAMES
    ]:
        with suppress(PriceUnavailable):
            found = [
                await domain_price(context, product.key, tld, action, currency)
                for action in ("register", "renew", "transfer")
            ]
            register, renew, transfer = (each and each[0] for each in found)
            is_manual = context.catalog.registrar(tld.registrar).kind == MANUAL
            offers.append(DomainOffer(label + tld.name, tld, register, renew, transfer, is_manual))
    return offers


def _read_label(context: PriceContext, typed: str) -> tuple[str, Tld | None]:
    """`https://www.My Shop.co.uk/` gives `myshop`, and `co.uk` if that is on sale."""
    text = re.sub(r"\s+", "", typed[:2000]).strip(".")
    try:
        name = read_domain_name(text if re.search("[.。]", text) else f"{text}.invalid")
    except ValueError:
        raise invalid_domain_name(typed, "name") from None
    labels, tld = name.split("."), context.catalog.tld_of(ascii_name(name))
    if tld and name != tld.name[1:]:
        return labels[-tld.key.count(".") - 2], tld
    return labels[labels[0] == "www" and len(labels) > 2], None


async def availability_of(shop: Shop, caller: Caller, name: str, tld: Tld) -> Availability | None:
    """Asks the registrar whether a domain is available, within a rate limit. None if unanswered."""
    name, registrar = ascii_name(name), shop.catalog.snapshot.registrar(tld.registrar)
    key = (registrar.key, tld.rdap_url or registrar.url, name)
    asked_at, answer = _recent_answers.get(key, (None, None))
    if asked_at is None or time.monotonic() - asked_at > _ANSWER_HOLDS_SECONDS:
        await shop.limit_on_caller("domain", caller).count()
        answer = await _ask(shop, tld, name)
        if len(_recent_answers) >= _MOST_ANSWERS:
            _recent_answers.clear()
        if registrar.kind != SANDBOX and answer:
            _recent_answers[key] = time.monotonic(), answer
    return Availability.TAKEN if await Domain.exists(held_name=name) else answer


async def _ask(shop: Shop, tld: Tld, name: str) -> Availability | None:
    try:
        async with asyncio.timeout(_CHECK_SECONDS):
            access = access_for_tld(shop, tld.registrar, tld)
            kind = kind_of(shop, tld.registrar)
            if isinstance(kind, ManualRegistrar):
                return await kind.check(access, name, tld.rdap_url)
            return Availability(await kind.check(access, name))
    except Exception as error:
        log.warning("No answer from the registrar %s: %s", tld.registrar, type(error).__name__)
        return None


async def tlds_without_rdap(shop: Shop) -> list[Tld] | None:
    """The TLDs of manual registrars that have no RDAP service. None if that cannot be told now."""
    catalog, lacking = shop.catalog.snapshot, []
    try:
        async with asyncio.timeout(_FIND_SERVICES_SECONDS):
            for tld in (each for each in catalog.tlds.values() if not each.rdap_url):
                registrar = catalog.registrar(tld.registrar)
                kind = shop.registry.registrars.get(registrar.kind)
                if isinstance(kind, ManualRegistrar) and not await kind.service_for(
                    tld.key, registrar.url
                ):
                    lacking.append(tld)
    except Exception as error:
        log.warning("The RDAP services could not be found: %s", type(error).__name__)
        return None
    return lacking


async def refuse_unavailable_domains(shop: Shop, event: ItemsQuoted) -> None:
    """Refuses domains known to be unavailable. Without an answer, the registry decides later."""

    async def problem_with(index: int, sold: SoldDomain) -> Problem | None:
        tld, name = shop.catalog.snapshot.tld_of_record(sold.tld), sold.name
        try:
            answer = await availability_of(shop, event.caller, name, tld)
        except Refused:
            return None  # A limit on searching must not stop an order.
        if answer is Availability.PREMIUM:
            code = "DOMAIN_PREMIUM"
            message = translate("%(name)s is a premium name, which we do not sell.", name=name)
        elif sold.action == "register" and answer is Availability.TAKEN:
            code, message = "DOMAIN_TAKEN", translate("%(name)s is taken.", name=name)
        elif sold.action == "transfer" and answer is Availability.AVAILABLE:
            code = "DOMAIN_NOT_REGISTERED"
            message = translate("%(name)s is not registered, so register it instead.", name=name)
        elif sold.action == "transfer" and await Domain.exists(held_name=ascii_name(name)):
            code, message = "DOMAIN_TAKEN", translate("%(name)s is with us already.", name=name)
        else:
            return None
        return Problem(code, message, f"items.{index}.domain.name")

    domains = domains_among(event.items).items()
    if problems := [each for index, sold in domains if (each := await problem_with(index, sold))]:
        raise Refused(*problems)
