"""Steps that bring stored rows up to date, after the migrations have changed their tables.

Each is written once for both dialects, in SQL and plain JSON, so that no later change to a model
can break it. A step and its record commit together. Never edit or reorder a released one.
"""

from tortoise.transactions import in_transaction

from tillhouse.db.models import ShopState
from tillhouse.db.upgrades.allocations import build_allocations
from tillhouse.db.upgrades.billing_terms import record_billing_terms
from tillhouse.db.upgrades.currency_digits import record_currency_digits
from tillhouse.db.upgrades.erased_imports import clear_erased_from_imports
from tillhouse.db.upgrades.intents import record_intents
from tillhouse.db.upgrades.invitations import record_invitations_makers
from tillhouse.db.upgrades.lapsed_orders import mark_lapsed_orders
from tillhouse.db.upgrades.limits import record_coupon_and_trial_uses, sum_refunds
from tillhouse.db.upgrades.plan_columns import fill_plan_columns
from tillhouse.db.upgrades.secrets_and_revenue import hide_audited_secrets, take_tax_out_of_revenue

_STEPS = (
    record_currency_digits,
    sum_refunds,
    record_coupon_and_trial_uses,
    record_billing_terms,
    hide_audited_secrets,
    take_tax_out_of_revenue,
    fill_plan_columns,
    mark_lapsed_orders,
    build_allocations,
    record_intents,
    clear_erased_from_imports,
    record_invitations_makers,
)
DATA_VERSION = len(_STEPS)


async def upgrade_data(state: ShopState) -> None:
    """Runs the steps that this shop has not been through. Call it under the set-up lock."""
    for step in _STEPS[state.data_version :]:
        async with in_transaction():
            await step()
            state.data_version += 1
            await state.save(update_fields=["data_version"])
