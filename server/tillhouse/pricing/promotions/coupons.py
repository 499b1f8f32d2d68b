"""Finding a coupon (discount or promo code), and enforcing its limits."""

from collections.abc import Sequence

from tillhouse.catalog.entries.coupon import Coupon
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import mailbox_of
from tillhouse.customers.models import Customer
from tillhouse.db.sql import next_number
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.lines import Line
from tillhouse.pricing.models import CouponUse, same_customer
from tillhouse.pricing.totals import Discount


def _refuse(code: str, message: str) -> Refused:
    return Refused.because(code, message, "coupon")


async def find_discount(
    context: PriceContext, code: str, currency: str, lines: Sequence[Line]
) -> Discount:
    """The terms of the coupon with this code, or a refusal that says why it does not apply."""
    # Past the limit even a right code is refused, or the refusals would tell which is right.
    if context.coupon_guesses:
        try:
            await context.coupon_guesses.count()
        except Refused as refusal:
            raise refusal.within("coupon") from None
    coupon = context.catalog.coupons.get(code.strip().upper())
    if coupon is None:
        raise _refuse(
            "UNKNOWN_COUPON", translate("There is no coupon %(code)s.", code=quoted(code.strip()))
        )
    if context.coupon_guesses:
        await context.coupon_guesses.forgive()
    if not coupon.has_started(context.at):
        raise _refuse("COUPON_NOT_STARTED", translate("This coupon is not valid yet."))
    if coupon.has_ended(context.at):
        raise _refuse("COUPON_EXPIRED", translate("This coupon has expired."))
    if coupon.amount and currency not in coupon.amount:
        raise _refuse(
            "COUPON_NOT_APPLICABLE",
            translate("This coupon cannot be used with %(currency)s.", currency=currency),
        )
    discount = Discount(
        coupon.key.upper(),
        coupon.percent,
        coupon.amount.get(currency),
        coupon.products,
        coupon.cycles,
        None if coupon.invoices == "all" else coupon.invoices,
    )
    if not any(discount.covers(line) for line in lines):
        raise _refuse(
            "COUPON_NOT_APPLICABLE", translate("This coupon is not for these products or cycles.")
        )
    await _check_limits(coupon, context.customer.id, context.customer.verified_email)
    return discount


async def redeem_coupon(coupon: Coupon, customer: Customer, order_reference: str) -> None:
    """Records a use of the coupon. Call it in the order's transaction."""
    code = coupon.key.upper()
    if coupon.max_redemptions is not None or coupon.max_per_customer is not None:
        # The counter's row lock makes parallel checkouts count the uses one at a time.
        await next_number(f"coupon:{code}")
        await _check_limits(coupon, customer.public_id, customer.email)
    await CouponUse.create(
        code=code,
        email_key=mailbox_of(customer.email),
        customer_id=customer.id,
        order_reference=order_reference,
        max_redemptions=coupon.max_redemptions,
        max_per_customer=coupon.max_per_customer,
        max_periods=None if coupon.invoices == "all" else coupon.invoices,
    )


async def release_coupon(order_reference: str) -> None:
    """Releases an order's redemption of its coupon, so that it can be used again."""
    await CouponUse.filter(order_reference=order_reference).delete()


async def _check_limits(coupon: Coupon, customer_id: str | None, email: str | None) -> None:
    in_all, each, code = coupon.max_redemptions, coupon.max_per_customer, coupon.key.upper()
    if in_all is not None and await CouponUse.filter(code=code).count() >= in_all:
        raise _refuse("COUPON_EXHAUSTED", translate("This coupon has been used up."))
    if each is None or (theirs := same_customer(customer_id, email)) is None:
        return
    if await CouponUse.filter(theirs, code=code).count() >= each:
        raise _refuse("COUPON_ALREADY_USED", translate("You have already used this coupon."))
