"""What a plugin imports. Public API.

A plugin is a module with a function `register(registry)`. It is found through the
`tillhouse.plugins` entry point group, or named in `TILLHOUSE_PLUGINS`.
"""

from tillhouse.core.public_events import (
    ErasureEvent,
    GuestEvent,
    InvoiceEvent,
    OrderEvent,
    SubscriptionEvent,
)
from tillhouse.domains.registrar import (
    Availability,
    CostTooHigh,
    DomainOrder,
    DomainRefused,
    DsRecord,
    GlueRecord,
    KeepsDsRecords,
    KeepsGlueRecords,
    PollMessage,
    ReadsPollQueue,
    Registrant,
    Registrar,
    RegistrarAccess,
    Registration,
    SettingsRefused,
)
from tillhouse.jobs.due_work import DueWork
from tillhouse.payments.gateway import (
    Card,
    ChargeRequest,
    Gateway,
    ListsCharges,
    Outcome,
    PastCharge,
    PaymentStatus,
    RefundRequest,
    RemovesCards,
    ReportsReversals,
    Reversal,
)
from tillhouse.pricing.context import Buyer, PriceContext
from tillhouse.pricing.lines import Adjustment, Line, LineKind
from tillhouse.pricing.resolvers import Answer, PriceRequest, Resolver
from tillhouse.pricing.totals import Processor, Terms
from tillhouse.provisioning.provisioner import (
    AccountTaken,
    Provisioner,
    Restarts,
    ServerAccess,
    ServerError,
    ServiceDetails,
    ServiceRequest,
    ServiceState,
    SignsIn,
)
from tillhouse.registry import ApiCaller, Registry
from tillhouse.schedules.anchors import BillingSchedule
from tillhouse.schedules.interval import Interval
from tillhouse.schedules.period import BillingPeriod, Period
from tillhouse.schedules.proraters import Prorater
from tillhouse.schedules.schedule import Schedule
from tillhouse.subscriptions.types import PeriodRequest, SubscriptionType

__all__ = [
    "AccountTaken",
    "Adjustment",
    "Answer",
    "ApiCaller",
    "Availability",
    "BillingPeriod",
    "BillingSchedule",
    "Buyer",
    "Card",
    "ChargeRequest",
    "CostTooHigh",
    "DomainOrder",
    "DomainRefused",
    "DsRecord",
    "DueWork",
    "ErasureEvent",
    "Gateway",
    "GlueRecord",
    "GuestEvent",
    "Interval",
    "InvoiceEvent",
    "KeepsDsRecords",
    "KeepsGlueRecords",
    "Line",
    "LineKind",
    "ListsCharges",
    "OrderEvent",
    "Outcome",
    "PastCharge",
    "PaymentStatus",
    "Period",
    "PeriodRequest",
    "PollMessage",
    "PriceContext",
    "PriceRequest",
    "Processor",
    "Prorater",
    "Provisioner",
    "ReadsPollQueue",
    "RefundRequest",
    "Registrant",
    "Registrar",
    "RegistrarAccess",
    "Registration",
    "Registry",
    "RemovesCards",
    "ReportsReversals",
    "Resolver",
    "Restarts",
    "Reversal",
    "Schedule",
    "ServerAccess",
    "ServerError",
    "ServiceDetails",
    "ServiceRequest",
    "ServiceState",
    "SettingsRefused",
    "SignsIn",
    "SubscriptionEvent",
    "SubscriptionType",
    "Terms",
]
