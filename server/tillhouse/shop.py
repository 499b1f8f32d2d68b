"""What every use case is handed."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tillhouse.catalog.cache import CatalogCache
    from tillhouse.clock import Clock
    from tillhouse.customers.models import Customer
    from tillhouse.invoicing.models import Invoice
    from tillhouse.payments.models import Payment, PaymentMethod
    from tillhouse.registry import Registry
    from tillhouse.settings import Settings


@dataclass(frozen=True)
class Listeners:
    """How invoices and payments reach the domains above them.

    Each runs in the transaction of its cause, with the customer locked.
    """

    invoice_closed: tuple[Callable[[Shop, Customer, Invoice], Awaitable[None]], ...]
    """It was paid or voided."""
    renewal_failed: Callable[[Shop, Customer, Invoice, Payment], Awaitable[None]]
    method_chosen: Callable[[PaymentMethod, Invoice | None, str | None], Awaitable[None]]
    """For an invoice's subscriptions, or one subscription by id, or those that lack a method."""


@dataclass(frozen=True)
class Shop:
    settings: Settings
    clock: Clock
    catalog: CatalogCache
    registry: Registry
    listeners: Listeners
    secret: str
