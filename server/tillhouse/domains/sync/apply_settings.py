"""Sending a domain's changed settings to its registrar, and recording how each part fared."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from tillhouse.core.text import mask_secrets, printable
from tillhouse.domains.models import Domain, DomainSetting
from tillhouse.domains.paid_years import LockedDomain
from tillhouse.domains.refusals import explain_refusals
from tillhouse.domains.registrar import DomainOrder, Registrar, Registration, SettingsRefused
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
    other_failure: ServerError | None = None
    """Why another request, such as for the auth code, must be made again."""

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

    @contextmanager
    def requesting(self) -> Iterator[None]:
        """Notes an error of the block, which changes no setting."""
        try:
            yield
        except ServerError as error:
            self.other_failure = self.other_failure or error


async def apply_changes(registrar: Registrar, order: DomainOrder, domain: Domain) -> Applied:
    """Makes the changes and requests that a domain is waiting for, outside any transaction."""
    applied = Applied()
    if domain.is_behind:
        with applied.changing(DomainSetting.NAME_SERVERS):
            await registrar.update(order)
    if domain.wants_code:
        with applied.requesting():
            applied.code = await registrar.transfer_code(order)
    return applied


def adopt_settings(domain: Domain, found: Registration) -> None:
    """Takes the registry's name servers as the wanted ones, without saving."""
    domain.put_settings(replace(domain.settings, name_servers=found.name_servers))


async def tell_of_refusals(
    shop: Shop, held: LockedDomain, refusals: dict[DomainSetting, str]
) -> None:
    """Notes what was refused, without saving, and mails the customer unless they know of it."""
    domain, words = held.domain, " ".join(dict.fromkeys(refusals.values()))
    was_told = domain.refused == " ".join(refusals)
    domain.refused = " ".join(refusals)
    token = access_to(shop, domain.registrar).token
    domain.refusal_reason = printable(mask_secrets(words, [token]), 500)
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
