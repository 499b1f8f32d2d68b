"""Groups of customers, for price lists."""

from pydantic import Field

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.values import Name


class CustomerGroup(Entry):
    """A group of customers, such as resellers, that a price list can apply to."""

    name: Name = Field(description="The group's name, like Resellers.")
