"""The open shop, which every use case takes as its first argument."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from pathlib import Path

from tillhouse.catalog.cache import CatalogCache
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import Caller
from tillhouse.core.clock import Clock
from tillhouse.core.events import Events
from tillhouse.core.resources import TEMPLATES
from tillhouse.core.wording.words import ENGLISH, Words, words_in
from tillhouse.db.keys import Keys
from tillhouse.db.rate_limits import LimitedAction, RateLimit
from tillhouse.registry import Registry
from tillhouse.settings import Settings


@dataclass(frozen=True, repr=False)
class Shop:
    """One open installation. It may have several stores. `startup.open_shop` makes it."""

    settings: Settings
    clock: Clock
    catalog: CatalogCache
    registry: Registry
    events: "Events[Shop]"
    ask_vies: Callable[[str, str], Awaitable[dict[str, str] | None]]
    """Takes a VAT number and the seller's own. See `integrations/vies.py`."""

    @property
    def keys(self) -> Keys:
        """Its signing and encryption keys."""
        return self.catalog.keys

    @property
    def secret(self) -> str:
        """Signs forms and cookies, and is the root of webhooks' secrets."""
        return self.keys.signing

    def template_folders(self, *, themed: bool = True) -> tuple[Path, ...]:
        """Where templates are looked for. The first folder that has one wins."""
        theme = [self.settings.theme / "templates"] if themed and self.settings.theme else []
        return (*theme, *reversed(self.registry.template_folders), TEMPLATES)

    def words(self, language: str) -> Words:
        """A language's translations, with the theme's replacements. No language means English."""
        return words_in(language or ENGLISH, self.settings.theme)

    def catalog_in(self, language: str) -> Catalog:
        """The present snapshot, with its texts in a language."""
        return self.catalog.snapshot.translated(self.words(language))

    def limit_on(self, action: LimitedAction, subject: str | None) -> RateLimit:
        """The rate limit on a subject, such as an account."""
        counted = subject if self.settings.limits_rates else None
        return RateLimit(self.clock, self.settings.rate(action), action, counted)

    def limit_on_caller(self, action: LimitedAction, caller: Caller) -> RateLimit:
        """The rate limit on a caller's network address. Admins have none."""
        return self.limit_on(action, None if caller.is_admin else caller.address)
