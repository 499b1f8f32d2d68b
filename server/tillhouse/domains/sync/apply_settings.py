"""Sending a domain's changed settings to its registrar, and recording how each part fared."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from tortoise.transactions import in_transaction

from tillhouse.core.encryption import encrypt
from tillhouse.core.text import mask_secrets, printable
from tillhouse.domains.dns_records import DnsRecords
from tillhouse.domains.models import Domain, DomainSetting, DomainSettings, DomainState
from tillhouse.domains.paid_years import LockedDomain, lock_domain
from tillhouse.domains.refusals import explain_refusals
from tillhouse.domains.registrar import (
    DomainOrder,
    KeepsDsRecords,
    KeepsGlueRecords,
    ReadsPollQueue,
    Registrar,
    Registration,
    SettingsRefused,
)
from tillhouse.domains.sync.requests import access_to
from tillhouse.provisioning.provisioner import ServerError
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription


@dataclass(slots=True)
class Applied:
    """What came of the changes of one call. A part that fails holds up no other."""

    refusals: dict[DomainSetting, str] = field(default_factory=dict)
    """The settings that will never be taken, with the reasons."""
    failure: ServerError | None = None
    """Why the settings must be sent again."""
    code: str = ""
    code_failure: ServerError | None = None

    @contextmanager
    def changing(self, setting: DomainSetting) -> Iterator[None]:
        """Notes an error of the block, which changes this setting unless a refusal names others."""
        try:
            yield
        except SettingsRefused as refusal:
            named = [each for each in DomainSetting if each in refusal.settings]
            self.refusals |= dict.fromkeys(named or [setting], str(refusal))
        except ServerError as error:
            self.failure = self.failure or error


async def apply_changes(registrar: Registrar, order: DomainOrder, domain: Domain) -> Applied:
    """Makes the changes and requests that a domain is waiting for, outside any transaction."""
    applied = Applied()
    if domain.is_behind:
        await _send_settings(registrar, order, domain.settings, applied)
    if domain.wants_code:
        try:
            applied.code = await registrar.transfer_code(order)
        except ServerError as error:
            applied.code_failure = error
    return applied


async def _send_settings(
    registrar: Registrar, order: DomainOrder, settings: DomainSettings, applied: Applied
) -> None:
    added, removed = settings.confirmed_records.changes_to(settings.records)
    if isinstance(registrar, KeepsGlueRecords):
        for record in added.glue:
            with applied.changing(DomainSetting.GLUE_RECORDS):
                await registrar.set_glue_record(order, record)
    with applied.changing(DomainSetting.NAME_SERVERS):
        await registrar.update(order)
    if isinstance(registrar, KeepsGlueRecords):
        for record in removed.glue:
            with applied.changing(DomainSetting.GLUE_RECORDS):
                await registrar.remove_glue_record(order, record.host)
    if not (isinstance(registrar, KeepsDsRecords) and (added.ds or removed.ds)):
        return
    # A new DNS provider's key would break the domain while it is still at the old one.
    if added.ds and (reason := applied.refusals.get(DomainSetting.NAME_SERVERS)):
        applied.refusals[DomainSetting.DS_RECORDS] = reason
    elif not (added.ds and applied.failure):
        # Apart, since an old record that stays because a new one is refused breaks the domain.
        for add, remove in (((), removed.ds), (added.ds, ())):
            with applied.changing(DomainSetting.DS_RECORDS):
                if add or remove:
                    await registrar.change_ds_records(order, add, remove)


async def send_rejection(registrar: Registrar, order: DomainOrder, domain: Domain) -> None:
    """Rejects a transfer away, and records that at once. It may come too late."""
    try:
        if isinstance(registrar, ReadsPollQueue):
            await registrar.reject_transfer(order)
    except ServerError:
        if await registrar.look_up(order):
            raise
    is_ours = await registrar.look_up(order) is not None
    async with in_transaction():
        locked = (await lock_domain(domain.subscription_id)).domain
        locked.rejects_transfer = False
        locked.transfer_away_at = None if is_ours else locked.transfer_away_at
        # Whoever asked for it knows its auth code, so that is replaced.
        locked.wants_code, locked.sealed_code = is_ours, None
        await locked.save()


async def record_changes(
    shop: Shop,
    held: LockedDomain,
    sent: Domain,
    applied: Applied,
    found: Registration | None,
    *,
    is_given_up: bool,
) -> None:
    """Notes, without saving, what came of the changes that `sent` was waiting for."""
    domain = held.domain
    if applied.code:
        domain.wants_code, domain.sealed_code = False, encrypt(shop.keys.encryption, applied.code)
    if found is None:
        domain.confirmed_revision, domain.wants_code = domain.revision, False
        return
    confirm_records(domain, sent.settings, found)
    if not applied.failure:
        domain.confirmed_revision = sent.revision
    if domain.is_behind:
        return
    if sent.is_behind:
        await tell_of_refusals(shop, held, applied.refusals)
    # Deleting it may drop settings that a restore must bring back.
    is_deleted = is_given_up or found.needs_restoring
    if not is_deleted or domain.state is not DomainState.REGISTERED:
        adopt_settings(domain, found)
    domain.state = DomainState.REGISTERED


def adopt_settings(domain: Domain, found: Registration) -> None:
    """Takes the registry's name servers and records as the wanted ones, without saving."""
    records = DnsRecords.of(found)
    settings = replace(domain.settings, records=records, confirmed_records=records)
    domain.put_settings(replace(settings, name_servers=found.name_servers))


def confirm_records(domain: Domain, sent: DomainSettings, found: Registration) -> None:
    """Notes which of the records that we knew of are at the registry, without saving."""
    confirmed = DnsRecords.of(found).among(sent.records, sent.confirmed_records)
    domain.put_settings(replace(domain.settings, confirmed_records=confirmed))


async def tell_of_refusals(
    shop: Shop, held: LockedDomain, refusals: dict[DomainSetting, str]
) -> None:
    """Notes what was refused, without saving, and mails the customer unless they know of it."""
    domain, words = held.domain, " ".join(dict.fromkeys(refusals.values()))
    was_told = domain.refused == " ".join(refusals)
    domain.refused = " ".join(refusals)
    token = access_to(shop, domain.registrar).token
    domain.refusal_reason = printable(mask_secrets(words, [token]), 500)
    if DomainSetting.NAME_SERVERS in refusals:
        domain.dnssec_warning_until = None
    if refusals and not was_told:
        await mail_about_subscription(
            shop,
            "domain_refused",
            held.customer,
            held.subscription,
            domain=domain.shown_name,
            refusals=explain_refusals(domain.refused),
            is_guest=held.customer.is_guest,
        )
