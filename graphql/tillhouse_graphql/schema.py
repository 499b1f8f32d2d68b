"""The schema, put together."""

import strawberry
from strawberry.schema.config import StrawberryConfig

from tillhouse_graphql.account import (
    cancellation,
    domain_changes,
    invoices,
    payments,
    second_factors,
    services,
    sign_in,
    subscriptions,
)
from tillhouse_graphql.admin import (
    bank,
    billing,
    books,
    corrections,
    customers,
    logs,
    mail,
    people,
    price_lists,
    price_rises,
    refunds,
    restored,
    setup,
    staff,
)
from tillhouse_graphql.admin import catalog as catalog_admin
from tillhouse_graphql.admin import domains as admin_domains
from tillhouse_graphql.admin import services as admin_services
from tillhouse_graphql.arguments import describe_arguments
from tillhouse_graphql.declare import output
from tillhouse_graphql.direct_calls import call_resolvers_directly
from tillhouse_graphql.guards import guard_fields
from tillhouse_graphql.scalars import SCALARS
from tillhouse_graphql.shop import carts, catalog, domains, orders, prices, quotes, stores


# Fields are listed from the last base to the first.
@output
class Query(
    logs.LogQueries,
    restored.RestoreQueries,
    staff.StaffQueries,
    price_rises.PriceRiseQueries,
    people.PeopleQueries,
    mail.MailQueries,
    setup.SetupQueries,
    admin_services.ServiceQueries,
    admin_domains.DomainAdminQueries,
    bank.BankQueries,
    refunds.RefundQueries,
    books.BooksQueries,
    billing.BillingQueries,
    customers.CustomerQueries,
    price_lists.PriceListQueries,
    catalog_admin.CatalogAdminQueries,
    prices.PriceQueries,
    second_factors.FactorQueries,
    sign_in.AccountQueries,
    subscriptions.SubscriptionQueries,
    payments.PaymentQueries,
    invoices.InvoiceQueries,
    cancellation.CancellationQueries,
    orders.OrderQueries,
    domains.DomainQueries,
    carts.CartQueries,
    quotes.QuoteQueries,
    catalog.CatalogQueries,
    stores.StoreQueries,
):
    """The API's queries, which only read."""


@output
class Mutation(
    logs.LogMutations,
    restored.RestoreMutations,
    staff.StaffMutations,
    price_rises.PriceRiseMutations,
    people.PeopleMutations,
    mail.MailMutations,
    admin_services.ServiceAdminMutations,
    services.ServiceMutations,
    admin_domains.DomainAdminMutations,
    domain_changes.DomainMutations,
    bank.BankMutations,
    corrections.CorrectionMutations,
    billing.BillingMutations,
    customers.CustomerMutations,
    price_lists.PriceListMutations,
    catalog_admin.CatalogAdminMutations,
    invoices.InvoiceMutations,
    second_factors.FactorMutations,
    sign_in.AccountMutations,
    subscriptions.SubscriptionMutations,
    payments.PaymentMutations,
    cancellation.CancellationMutations,
    carts.CartMutations,
    orders.OrderMutations,
):
    """The API's mutations, which make changes."""


schema = strawberry.Schema(Query, Mutation, config=StrawberryConfig(scalar_map=SCALARS))
describe_arguments(schema._schema)
call_resolvers_directly(schema._schema)
guard_fields(schema._schema)
