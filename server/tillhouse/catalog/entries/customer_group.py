"""Groups of customers, for price lists."""

from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.values import Name


class CustomerGroup(Entry):
    name: Name
