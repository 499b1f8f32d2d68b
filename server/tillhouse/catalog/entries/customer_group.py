"""Groups of customers, for price lists."""

from pydantic import Field

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.values import Name


class CustomerGroup(Entry):
    """A set of customers that price lists can name."""

    name: Name = Field(description="Shown to customers and admins.")
