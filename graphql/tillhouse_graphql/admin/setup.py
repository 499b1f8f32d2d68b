"""What the owner still has to do."""

from tillhouse.admin.setup_checklist import setup_steps
from tillhouse_graphql.common import from_attributes
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output


@output
class SetupStep:
    """One step from an empty shop to its first order."""

    key: str = doc("One of store, legal, look, tax, product, payment, mail and order.")
    title: str = doc("What to do.")
    done: bool = doc("Whether it is done.")
    advice: str | None = doc("What is missing. Null once it is done.")
    vital: bool = doc("Whether the admin pages warn about it until it is done.")


class Queries:
    @for_admins(staff_need=None)
    async def setup_steps(self, info: Info) -> list[SetupStep]:
        """Admin. Lists the setup checklist of the admin home page."""
        await info.context.shop.catalog.fresh()
        return [
            from_attributes(SetupStep, step, advice=None if step.done else step.advice)
            for step in await setup_steps(info.context.shop)
        ]
