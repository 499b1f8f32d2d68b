"""Changing the catalogue. Files, the API and the admin pages all come through here."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import timedelta
from pathlib import Path

from tortoise.transactions import in_transaction

from tillhouse.catalog.access import check_changes, check_patch, may_read_section
from tillhouse.catalog.editing.consistency import exposed_secrets, inconsistencies
from tillhouse.catalog.editing.images import extract_images
from tillhouse.catalog.editing.merge import Difference, MergeRules, differences, merged_order
from tillhouse.catalog.editing.server_checks import option_setting_problems, server_problems
from tillhouse.catalog.editing.warnings import missing_images, missing_wording, warnings_about
from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.entries.sections import (
    SECTIONS,
    catalog_problem,
    did_you_mean,
    read_entry,
)
from tillhouse.catalog.entries.webhook import Webhook, without_secrets
from tillhouse.catalog.models import Image, RetiredSalt
from tillhouse.catalog.snapshot import Catalog, ChangedEntries, StoredEntry
from tillhouse.catalog.storage import save_entries, save_tiers
from tillhouse.catalog.tiers import TierChanges
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.db.audit import record_change
from tillhouse.db.models import ShopState
from tillhouse.sheets.file_limits import MOST_ENTRIES, check_limit
from tillhouse.shop import Shop

# The audit log keeps this many changes of one edit, so that a bulk import does not swamp it.
_AUDITED_CHANGES = 5000
_OLD_SECRET_SIGNS_FOR = timedelta(hours=24)
_PLAIN_MERGE = MergeRules()


@dataclass
class CatalogEdit:
    """What a change would write."""

    entries: dict[tuple[str, str], StoredEntry] = field(default_factory=dict)
    tiers: dict[str, TierChanges] = field(default_factory=dict)
    changes: list[Difference] = field(default_factory=list)
    images: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class CatalogChanging:
    """Event: these entries are about to be saved. A handler can refuse."""

    before: Catalog
    entries: ChangedEntries


class Changes(list[Difference]):
    """The differences that an edit made, with warnings about likely mistakes."""

    def __init__(self, differences: list[Difference], warnings: list[str]) -> None:
        super().__init__(differences)
        self.warnings = warnings


async def change_catalog(
    shop: Shop,
    caller: Caller,
    patch: Document,
    merge: MergeRules = _PLAIN_MERGE,
    *,
    dry_run: bool = False,
    revisions: Mapping[tuple[str, str], int] | None = None,
    folder: Path | None = None,
) -> Changes:
    """Applies a patch in the catalogue file's form, all or nothing.

    `revisions` are those that the caller last saw: the change is refused if an entry has been
    edited since. `folder` is where to find the images that the patch names by path.
    """

    def plan(catalog: Catalog) -> CatalogEdit:
        check_patch(caller, patch)
        for (section, key), seen in (revisions or {}).items():
            check_revision(catalog, section, key, seen)
        named, images = extract_images(patch, folder)
        return replace(plan_patch(shop, catalog, named, merge), images=images)

    return await apply_edit(shop, caller, plan, dry_run=dry_run)


def check_revision(catalog: Catalog, section: str, key: str, seen: int) -> None:
    """Refuses if an entry has changed since the editor saw it."""
    if catalog.revision(section, key) != seen:
        message = "Someone else changed this after you opened it. Nothing was saved."
        raise Refused.because("CONFLICT", message if seen else f"{key} already exists.", "revision")


async def apply_edit(
    shop: Shop, caller: Caller, plan: Callable[[Catalog], CatalogEdit], *, dry_run: bool = False
) -> Changes:
    """Plans an edit and writes it.

    It plans outside the transaction, to keep that short, and plans again if another edit was saved
    in the meantime.
    """
    caller.check_role(Permission.EDIT_CATALOG)
    while True:
        catalog = await shop.catalog.fresh()
        # In a thread, so that a large import does not hold up requests.
        edit = await asyncio.to_thread(plan, catalog)
        check_changes(caller, catalog, edit.entries)
        changes = Changes(edit.changes, await _warnings_of(shop, catalog, edit))
        await shop.events.emit(shop, CatalogChanging(catalog, edit.entries))
        if dry_run:
            return changes
        # Even if no entry changes, since one may name an image that was missing.
        await Image.bulk_create(
            [Image(name=name, content=content) for name, content in edit.images.items()],
            ignore_conflicts=True,
        )
        if not edit.entries:
            return changes
        async with in_transaction():
            state = await ShopState.select_for_update().get(id=1)
            if state.catalog_version != catalog.version:
                continue
            ids = await save_entries(edit.entries, catalog.version + 1)
            for key, tiers in edit.tiers.items():
                await save_tiers(ids["price_lists", key], tiers, catalog.version + 1)
            await _retire_salts(shop, catalog, edit)
            await _audit_edit(shop, caller, edit)
        await shop.catalog.fresh()
        return changes


async def _warnings_of(shop: Shop, catalog: Catalog, edit: CatalogEdit) -> list[str]:
    after = catalog.updated(catalog.version, edit.entries, {})
    warnings = await asyncio.to_thread(lambda: list(warnings_about(after, edit.entries)))
    warnings += missing_wording(after, edit.entries, shop.settings.theme)
    return warnings + await missing_images(after, edit.entries, edit.images)


async def reorder_entries(shop: Shop, caller: Caller, section: str, keys: list[str]) -> Changes:
    """Puts these entries in the given order, within the positions that they already hold."""

    def plan(catalog: Catalog) -> CatalogEdit:
        if section not in SECTIONS:
            raise Refused(catalog_problem(f"is not one of {', '.join(SECTIONS)}", "section"))
        check_patch(caller, {section: {key: {} for key in keys}})
        stored = catalog.stored[section]
        for key in (key for key in keys if key not in stored):
            raise Refused(catalog_problem(f"there is no {quoted(key)} in {section}", "keys"))
        patch = {section: {key: {"archived": stored[key].entry.archived} for key in keys}}
        return plan_patch(shop, catalog, patch, MergeRules(from_file=True))

    return await apply_edit(shop, caller, plan)


def plan_patch(
    shop: Shop, catalog: Catalog, patch: Document, merge: MergeRules = _PLAIN_MERGE
) -> CatalogEdit:
    """Works out what a patch would write, or refuses with every problem in it."""
    tables = (each for each in patch.values() if isinstance(each, dict))
    check_limit(sum(map(len, tables)), MOST_ENTRIES, "entries")
    edit = CatalogEdit()
    problems = [
        catalog_problem("unknown section" + did_you_mean(name, SECTIONS), name)
        for name in patch
        if name not in SECTIONS
    ]
    for section in SECTIONS:
        table = patch.get(section, {})
        if not isinstance(table, dict):
            problems.append(catalog_problem(f"must be a table, like [{section}.my_key]", section))
        elif table or merge.prune:
            _plan_section(catalog, section, table, merge, edit, problems)
    if not problems:
        after = catalog.updated(catalog.version, edit.entries, {})
        problems += inconsistencies(after, edit.entries, shop.registry)
        problems += server_problems(after, edit.entries, shop.registry)
        problems += option_setting_problems(after, edit.entries, shop.registry)
        problems += exposed_secrets(catalog, edit.entries)
    if problems:
        raise Refused(*problems)
    return edit


def _plan_section(
    catalog: Catalog,
    section: str,
    table: Document,
    merge: MergeRules,
    edit: CatalogEdit,
    problems: list[Problem],
) -> None:
    stored = catalog.stored[section]
    order = merged_order(stored, table) if merge.from_file else list(stored | table)
    for position, key in enumerate(order):
        before = catalog.entry(section, key)
        after = before
        try:
            if key in table:
                after = _patch_entry(section, key, before, table[key], merge)
            elif merge.prune and before and may_read_section(merge.caller, section):
                after = _prune_entry(section, before)
        except Refused as refusal:
            problems += refusal.problems
            continue
        changes = [] if after is before else _list_differences(f"{section}.{key}", before, after)
        if key in stored and stored[key].position != position:
            changes.append(
                Difference(f"{section}.{key} (position)", stored[key].position, position)
            )
        if after and changes:
            edit.entries[section, key] = StoredEntry(after, position)
            edit.changes += changes


def _list_differences(path: str, before: Entry | None, after: Entry | None) -> list[Difference]:
    changes = list(differences(path, before and before.document(), after and after.document()))
    return changes if changes or before else [Difference(path, None, {})]


def _patch_entry(
    section: str, key: str, before: Entry | None, patch: object, merge: MergeRules
) -> Entry:
    document = before.document() if before else {}
    if merge.prune and (built_in := Catalog().entry(section, key)) and isinstance(patch, dict):
        patch = built_in.document() | patch
    return read_entry(section, key, merge.entry(SECTIONS[section], document, patch))


def _prune_entry(section: str, entry: Entry) -> Entry:
    """Archives an entry, or resets a built-in schedule to its default."""
    return Catalog().entry(section, entry.key) or entry.model_copy(update={"archived": True})


async def _retire_salts(shop: Shop, catalog: Catalog, edit: CatalogEdit) -> None:
    for (section, key), row in edit.entries.items():
        old, new = catalog.entry(section, key), row.entry
        if (
            isinstance(old, Webhook)
            and isinstance(new, Webhook)
            and old.secret_salt != new.secret_salt
        ):
            until = shop.clock.real_now() + _OLD_SECRET_SIGNS_FOR
            await RetiredSalt.create(webhook=key, salt=old.secret_salt, signs_until=until)


async def _audit_edit(shop: Shop, caller: Caller, edit: CatalogEdit) -> None:
    names = [".".join(name) for name in edit.entries]
    shown = edit.changes[:_AUDITED_CHANGES]
    after = {change.path: without_secrets(change.path, change.after) for change in shown}
    if unlisted := len(edit.changes) - len(shown):
        after["further changes"] = unlisted
    await record_change(
        shop.clock,
        caller,
        "catalog.change",
        names[0] if len(names) == 1 else f"catalog ({len(names)} entries)",
        {change.path: without_secrets(change.path, change.before) for change in shown},
        after,
    )
