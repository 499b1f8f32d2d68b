"""Moving products, categories, options and values up and down their lists."""

from collections.abc import Iterable

from starlette.responses import Response

from tillhouse.catalog.editing.change_catalog import change_catalog, reorder_entries
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.web.admin.catalog.grid import nest_under
from tillhouse.web.responses import redirect
from tillhouse.web.routing import Pages, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)


def _reordered(visit: Visit, listed: Iterable[str]) -> list[str]:
    keys, key = list(listed), visit.posted("key")
    place = or_404(keys.index(key) if key in keys else None, "entry")
    to = {"first": 0, "up": max(0, place - 1), "down": place + 1}.get(visit.posted("to"), place)
    keys.insert(to, keys.pop(place))
    return keys


@pages.post("/admin/move", Permission.EDIT_CATALOG)
async def move_entry(visit: Visit) -> Response:
    """Moves one entry within its section, one option within its group, or one value."""
    catalog, section = visit.catalog, visit.posted("section")
    if section == "option_groups":
        group = or_404(catalog.option_groups.get(visit.posted("group")), "option group")
        path: tuple[str, ...] = (section, group.key, "options")
        listed: Iterable[str] = group.options
        if option := group.options.get(visit.posted("option")):
            path, listed = (*path, option.key, "values"), option.values
        patch = nest_under(path, {key: {} for key in _reordered(visit, listed)})
        await change_catalog(visit.shop, visit.caller, patch)
    else:
        sortable = {"products": list(catalog.products), "categories": list(catalog.categories)}
        listed = or_404(sortable.get(section))
        await reorder_entries(visit.shop, visit.caller, section, _reordered(visit, listed))
    return redirect(visit, visit.url.next_path("/admin"))
