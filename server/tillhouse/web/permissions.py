"""The permission that staff need to open each admin page. What they do there, use cases check."""

import re
from functools import lru_cache

from tillhouse.core.roles import Permission

# The first that fits decides. A page that is not listed is for owners.
_PAGES: dict[str, Permission | None] = {
    r"/catalog/(servers|registrars|webhooks)\b.*": Permission.MANAGE_SHOP,
    r"/(catalog/.*/_new|move|tlds/import)": Permission.EDIT_CATALOG,
    r"|/(catalog/.*|tlds|(tlds|prices)\.csv|explain|mail.*|security)": None,
    r"/customers/(_new|.*/export)": Permission.EDIT_CUSTOMERS,
    r"/((invoices|subscriptions|price-rises)/_new|.*/(change|order))": Permission.MOVE_MONEY,
    r"/(orders|subscriptions|services|domains|invoices|documents|payments|customers|deliveries"
    r"|search)\b.*": Permission.READ_CUSTOMERS,
    r"/(bank|reports|export|audit|price-rises)\b.*": Permission.READ_BOOKS,
}


@lru_cache(maxsize=256)
def permission_to_open(path: str) -> Permission | None:
    """What staff need for a path under /admin. None if every role may open it."""
    within = path.partition("?")[0].removeprefix("/admin")
    fitting = (needed for pattern, needed in _PAGES.items() if re.fullmatch(pattern, within))
    return next(fitting, Permission.MANAGE_SHOP)
