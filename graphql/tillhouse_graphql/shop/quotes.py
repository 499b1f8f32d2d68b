"""Pricing a selection."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated

import strawberry

from tillhouse.customers.models import VatNumberStatus
from tillhouse.pricing import quote as quoting
from tillhouse.pricing.selection import DomainRequest, ItemRequest, OptionRequest
from tillhouse.subscriptions.renewals.forecast import forecast_quote
from tillhouse.subscriptions.renewals.forecast_summary import renewal_total, summarize_forecasts
from tillhouse_graphql.common import Money, Refusal, from_attributes, money
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import (
    doc,
    input_type,
    optional_input,
    output,
    public,
    resolver,
    result_union,
)
from tillhouse_graphql.shop.lines import Adjustment, Line, UpcomingInvoice, lines_of
from tillhouse_graphql.viewpoint import ExtraInput, customer_of, price_context, require_admin

strawberry.enum(
    VatNumberStatus, description="The result of a VIES check. Unless VALID, VAT is charged."
)


@input_type
class OptionInput:
    """A choice for one option. An option that is left out takes its default."""

    option: str = doc("The option's key.")
    value: str | None = optional_input("The value's key, for dropdown and radio options.")
    checked: bool | None = optional_input("Whether a checkbox option is ticked.")
    quantity: int | None = optional_input("The number chosen for a quantity option.")
    text: str | None = optional_input("For text, domain and secret options.")


@input_type
class DomainInput:
    """The domain to register or transfer."""

    name: str = doc("The domain name, such as example.com.")
    years: int = doc("The registration period. A transfer adds one year.", default=1)
    transfer_code: str | None = optional_input("The auth code, to transfer the domain in.")


@input_type
class ItemInput:
    """One configured product."""

    product: str = doc("The product's slug.")
    cycle: str = doc("The key of one of its billing cycles, such as monthly.")
    quantity: int = doc("Multiplies the product, its options and their fees.", default=1)
    options: list[OptionInput] = doc("The buyer's choices.", default_factory=list)
    unit_price: Decimal | None = optional_input(
        "Admin. Replaces the product's resolved unit price."
    )
    domain: DomainInput | None = optional_input("For a domain product, whose cycle is `annual`.")


def option_requests(options: list[OptionInput]) -> tuple[OptionRequest, ...]:
    """The answers to options, as pricing takes them."""
    return tuple(OptionRequest(o.option, o.value, o.checked, o.quantity, o.text) for o in options)


def _holds_secret(info: Info, item: ItemInput) -> bool:
    if item.domain and item.domain.transfer_code:
        return True
    # In any group, since a mistyped product's secret is a secret too.
    typed = {each.option for each in item.options if each.text}
    return bool(typed) and any(
        option.type == "secret" and option.key in typed
        for group in info.context.shop.catalog.snapshot.option_groups.values()
        for option in group.live_options
    )


def item_request(info: Info, item: ItemInput) -> ItemRequest:
    """An item as pricing takes it. Only an admin may give a unit price."""
    if item.unit_price is not None:
        require_admin(info)
    options = option_requests(item.options)
    asked = item.domain
    if _holds_secret(info, item):
        info.context.carries_secret = True
    domain = DomainRequest(asked.name, asked.years, asked.transfer_code) if asked else None
    return ItemRequest(
        item.product, item.cycle, item.quantity, options, item.unit_price, domain=domain
    )


@input_type
class QuoteInput:
    """The items to price, with the buyer's currency, coupon and location."""

    items: list[ItemInput] = doc("The configured products. At least one.")
    currency: str | None = optional_input("Defaults to the store's first currency.")
    coupon: str | None = optional_input("A coupon code. Case and outer spaces are ignored.")
    country: str | None = optional_input(
        "The ISO 3166-1 code, for tax. Defaults to the customer's country, then the store's."
    )
    region: str | None = optional_input("The state or province, for tax.")
    vat_number: str | None = optional_input(
        "A guest's VAT number, for reverse charge in a store that uses VIES."
    )
    store: str | None = optional_input("Defaults to the store of the request's host.")
    customer: str | None = optional_input("Admin. The id or email of the customer to act for.")
    extra: list[ExtraInput] | None = optional_input("Passed to plugins' resolvers.")


def quote_request(info: Info, asked: QuoteInput) -> quoting.QuoteRequest:
    """A quote's input as pricing takes it."""
    items = tuple(item_request(info, item) for item in asked.items)
    return quoting.QuoteRequest(items, asked.currency, asked.coupon, asked.country, asked.region)


@output
class Quote:
    """What a selection costs. An order for it is billed exactly this."""

    priced: strawberry.Private[quoting.Quote]
    lines: list[Line] = doc("Item by item: the product, its options, then setup fees.")
    total: Money = doc("The amount due today.")
    priced_at: datetime = doc("Pass this to placeOrder to hold a prorated total for 30 minutes.")

    @classmethod
    def of(cls, priced: quoting.Quote) -> "Quote":
        """Converts the quote to its API type."""
        totals, at = priced.totals, priced.terms.context.at
        return cls(priced=priced, lines=lines_of(totals), total=money(totals.total), priced_at=at)

    @resolver
    def subtotal(self) -> Money:
        """The sum of the lines, before adjustments."""
        return money(self.priced.totals.subtotal)

    @resolver
    def tax(self) -> Money:
        """The total tax, whether added to the prices or included in them."""
        return money(self.priced.totals.tax)

    @resolver
    def adjustments(self) -> list[Adjustment]:
        """The lines' adjustments, summed: one for each coupon and tax rate."""
        return [from_attributes(Adjustment, each) for each in self.priced.totals.adjustments]

    @resolver
    def vat_number_status(self) -> VatNumberStatus | None:
        """What VIES said of the buyer's VAT number. Null if it did not have to be asked."""
        return self.priced.vat_number_status

    @resolver
    def trials_withheld(self) -> list[int]:
        """The indexes of the items that start without their trial, because the buyer has had it.
        For a guest, only placeOrder can tell."""
        return [index for index, item in enumerate(self.priced.items) if item.trial_withheld]

    @resolver
    async def renewal_total(self) -> Money:
        """One renewal of each item, once any coupon has run out. Pass it to placeOrder."""
        return money(renewal_total(self.priced, await summarize_forecasts(self.priced)))

    @resolver
    async def forecast(self, count: int = 3) -> list[UpcomingInvoice]:
        """The invoices that will follow the first."""
        return [UpcomingInvoice.of(draft) for draft in await forecast_quote(self.priced, count)]


QuoteResult = Annotated[Quote | Refusal, result_union("QuoteResult")]


class Queries:
    @public
    async def quote(self, info: Info, input: QuoteInput, at: datetime | None = None) -> QuoteResult:
        """Prices a selection without storing anything. Only admins may pass `at`."""
        request = quote_request(info, input)
        context = await price_context(info, input.store, input.customer, at, input.extra)
        buyer = await customer_of(info, input.customer)
        number = buyer.vat_number if buyer else input.vat_number or ""
        shop, caller = info.context.shop, info.context.caller
        return Quote.of(await quoting.quote_with_vat_number(shop, caller, context, request, number))
