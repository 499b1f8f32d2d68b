"""What resolvers know about the request."""

from collections.abc import Awaitable, Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import strawberry
from graphql.pyutils import Path
from strawberry.dataloader import DataLoader

from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.core.wording.languages import choose_language
from tillhouse.core.wording.words import BUILT_IN_ENGLISH, set_request_language
from tillhouse.customers.models import Customer
from tillhouse.identity.models import Admin
from tillhouse.identity.tokens import Identity
from tillhouse.shop import Shop

_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value")


@dataclass
class Context:
    """What each resolver knows of its request."""

    shop: Shop
    identity: Identity
    host: str | None
    named_store: str | None = None
    """The key that `?store=` gives."""
    chosen_language: str = ""
    preferred_locales: tuple[str, ...] = ()
    stores: dict[Path, Store] = field(default_factory=dict)
    """The store that each top-level field asked for."""
    carries_secret: bool = False
    """Whether an argument was a secret answer, an auth code or a mailed token."""
    _loaders: dict[object, DataLoader[Any, Any]] = field(default_factory=dict)

    @property
    def caller(self) -> Caller:
        """Who is asking."""
        return self.identity.caller

    @property
    def customer(self) -> Customer | None:
        """The account that is signed in, if any."""
        return self.identity.customer

    @property
    def user(self) -> Admin | Customer:
        """The admin or customer who is signed in, in a field that admits nobody else."""
        user = self.identity.admin or self.customer
        assert user is not None, "the field's guard admits only those who are signed in"
        return user

    @property
    def default_store(self) -> Store:
        """The store for a field that names none: the URL's `?store=`, or else the host's."""
        catalog = self.shop.catalog.snapshot
        return catalog.store(self.named_store) if self.named_store else catalog.store_at(self.host)

    def acts_for(self, customer_id: int) -> bool:
        """Whether the caller is this account, or a member of staff who may read customers."""
        return self.caller.customer_id == customer_id or self.caller.may(Permission.READ_CUSTOMERS)

    def language_in(self, store: Store) -> str:
        """The caller's language in a store: their choice, their account's, or Accept-Language's."""
        own = self.customer.language if self.customer else ""
        # An admin acts for others, so their browser says nothing of the buyer.
        preferred = () if self.caller.is_admin else self.preferred_locales
        return choose_language(store.languages, (self.chosen_language, own, *preferred))

    def use_language_of(self, store: Store) -> None:
        """Sets the language of error messages for this store. Admins get English by default."""
        is_unasked_admin = self.caller.is_admin and not self.chosen_language
        set_request_language(
            BUILT_IN_ENGLISH if is_unasked_admin else self.shop.words(self.language_in(store))
        )

    def load(
        self, batch: Callable[[list[_Key]], Awaitable[Mapping[_Key, _Value]]], key: _Key
    ) -> Awaitable[_Value]:
        """Loads what belongs to one key. One call of `batch` serves every row of a list."""
        if batch not in self._loaders:

            async def in_order(keys: list[_Key]) -> list[_Value]:
                found = await batch(list(set(keys)))
                return [found[each] for each in keys]

            # No cache: a later mutation in the same request must see what an earlier one did.
            self._loaders[batch] = DataLoader(in_order, cache=False)
        return self._loaders[batch].load(key)


Info = strawberry.Info[Context, None]
"""Marks the parameter for Strawberry. graphql-core's is passed: use `context` and `path`."""


def store_of(info: Info, key: str | None = None) -> Store:
    """The store called `key`; else the one that the enclosing field chose, or the usual one."""
    path, context = info.path, info.context
    while path.prev and path.typename != "Query":
        path = path.prev
    catalog = context.shop.catalog.snapshot
    if key is not None:
        context.stores[path] = catalog.store(key)
        context.use_language_of(context.stores[path])
    return context.stores.get(path) or context.default_store


def buyers_language(info: Info, store: Store) -> str:
    """The language to price and order in. Empty means that of the customer an admin acts for."""
    context = info.context
    return (
        ""
        if context.caller.is_admin and not context.chosen_language
        else context.language_in(store)
    )
