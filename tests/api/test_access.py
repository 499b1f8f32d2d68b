"""Every field and route has a stated rule here, and is tried as each kind of caller."""

import base64
import re

import pytest
from graphql import (
    GraphQLEnumType,
    GraphQLInputObjectType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    get_named_type,
    is_leaf_type,
)

from support.api import EXAMPLE, domain, literal
from support.storefront import picture
from tillhouse.core.callers import Access
from tillhouse_graphql.guards import access_of
from tillhouse_graphql.schema import schema

GRAPH = schema._schema
ENTRIES = "Store Format Schedule OptionGroup Category Product CustomerGroup PriceList Coupon TaxRate Webhook Server Registrar Tld"


def rules(**names):
    return {name: rule for rule, text in names.items() for name in text.split()}


# `owner`: a guest's by its unguessable id; an account's only for that account and admins.
ROOT_FIELDS = rules(
    anyone="""store products product quote gateways me placeOrder register signIn
        requestPasswordReset resetPassword categories cart saveCart requestCancellation
        cancellableSubscriptions confirmCancellation domainSearch""",
    owner="""order invoice subscription previewSubscriptionChange cancelOrder payInvoice
        addPaymentMethod cancelSubscription undoCancellation changeSubscription callOffChange
        taxLikeAccount confirmOrder disownOrder mailGuestLinks""",
    signed_in="""orders invoices subscriptions paymentMethods credit tokens createToken revokeToken
        choosePaymentMethod removePaymentMethod signOut""",
    verified_owner_or_admin="updateDomain requestTransferCode",
    verified_owner="signInToService",
    customer="changePassword requestEmailVerification verifyEmail updateDetails",
    admin="""payments explainPrice catalogFile priceListRows customers customer now recurringRevenue
        checkBooks booksCsv webhookSecret auditLog deliveries recordPayment refundPayment markPaymentReviewed undoRecordedPayment
        voidInvoice importCatalog reorderCatalog setupSteps mailPreviews sendTestMail savePriceListRows saveCustomer runBilling setClock advanceClock
        releaseClock createSubscription suspendSubscription resumeSubscription extendTrial
        repriceSubscription retrySubscription applyUnpaidChange resendDelivery
        vatChecks checkVatNumber createInvoice reissueInvoice grantCredit reinstateOrder journal report
        bankEntries importBankStatement assignBankEntry ignoreBankEntry
        services unlinkedSubscriptions serverSecret secretAnswers testServer linkService createService
        unlinkService retryService inspectService completeServiceTask domains incomingTransferCode
        importTlds completeDomainTask declineDomain retryDomain acceptDomainExpiry """
    + " ".join(f"save{name} {name[0].lower()}{name[1:]}Entries" for name in ENTRIES.split()),
)
# Open to whoever reached the object, but for the fields in ADMIN_FIELDS.
TYPES = rules(
    anyone="""Store Product ProductConnection PageInfo OptionGroup Option OptionValue CyclePrice
        PriceTier Money Quote Line Adjustment Period UpcomingInvoice Gateway Refusal Problem
        PriceChanged Done Category OptionCondition Region Cart CartItem CartOption CancellableSubscription
        CartDomain DomainOffer""",
    owner="""Order OrderConnection OrderItem Choice Invoice InvoiceConnection Party CreditNote Payment
        Refund PaymentRedirect PaymentMethod CustomerSubscription CustomerSubscriptionConnection Plan
        AcceptedTerms ChangePreview UnpaidChange Customer Session TokenInfo NewToken Service ServiceDetail SignOn
        Domain Registrant""",
    admin="""ResolverStep PaymentConnection CustomerConnection BillingRun SetupStep MailPreview CatalogChange MatrixCell
        OptionEntry OptionValueEntry PriceListRow PriceListRowConnection AuditEntry
        AuditEntryConnection Delivery DeliveryConnection DeliveryAttempt VatCheck RefundableLine
        Report ReportRow BankEntry BankEntryConnection BankImport StatementEntry ServiceWork ConnectionTest DomainWork """
    + " ".join(f"{name}Entry {name}EntryConnection" for name in ENTRIES.split()),
)
ADMIN_FIELDS = {
    "CyclePrice.explanation": '{ product(slug: "business") { prices { explanation { resolver } } } }',
    "Order.customer": '{ order(reference: "ORDER") { customer { id } } }',
    "OrderItem.resolver": '{ order(reference: "ORDER") { items { resolver } } }',
    "Payment.reference": '{ invoice(id: "INVOICE") { payments { reference } } }',
    "Payment.fault": '{ invoice(id: "INVOICE") { payments { fault } } }',
    "Invoice.whyNoXml": '{ invoice(id: "INVOICE") { whyNoXml } }',
    "Invoice.refundableLines": '{ invoice(id: "INVOICE") { refundableLines { line } } }',
    "CreditNote.whyNoXml": '{ invoice(id: "INVOICE") { creditNotes { whyNoXml } } }',
    "CustomerSubscription.customer": '{ subscription(id: "SUBSCRIPTION") { customer { id } } }',
    "CustomerSubscription.fault": '{ subscription(id: "SUBSCRIPTION") { fault } }',
    "Service.work": '{ subscription(id: "SUBSCRIPTION") { service { work { server } } } }',
    "Domain.work": '{ subscription(id: "DOMAIN") { domain { work { tries } } } }',
}
ADMIN_ARGUMENTS = [
    '{ product(slug: "business", customer: "cy@example.com") { slug } }',
    '{ products(at: "2030-01-01T00:00:00Z") { nodes { slug } } }',
    '{ quote(input: { items: [], customer: "cy@example.com" }) { __typename } }',
    '{ orders(customer: "cy@example.com") { __typename } }',
    '{ credit(customer: "cy@example.com") { amount } }',
    'mutation { placeOrder(input: { quote: { items: [{ product: "business", cycle: "monthly", unitPrice: "0" }] } }) { __typename } }',
]
ROUTES = rules(
    anyone="""/ /order/{slug} /cart /cart/remove /checkout /graphql /static /healthz /readyz
        /account/login /account/register /account/forgot /account/reset /account/logout /admin/login
        /admin/logout /payments/{id}/return /webhooks/{gateway} /categories/{key} /carts/{id} /regions
        /cancel /images/{name} /accent/{color}.css /domains /domains/offer""",
    owner="/orders/{reference} /invoices/{id} /documents/{id}.pdf /documents/{id}.xml /subscriptions/{id} /subscriptions/{id}/change /subscriptions/{id}/service /subscriptions/{id}/domain",
    customer="""/account /account/invoices /account/subscriptions /account/details /account/security
        /account/verify /account/cards""",
    admin="""/metrics /admin /admin/move /admin/mail /admin/mail/html /admin/catalog/{section} /admin/catalog/{section}/{key}
        /admin/catalog/option_groups/{key}/options/{option}
        /admin/catalog/option_groups/{key}/options/{option}/values/{value}
        /admin/catalog/products/{key}/pricing /admin/catalog/option_groups/{key}/pricing
        /admin/catalog/price_lists/{key}/rows /admin/prices.csv /admin/explain /admin/customers
        /admin/customers/{id} /admin/orders /admin/documents/{id}.pdf /admin/invoices /admin/payments
        /admin/export/{kind}.csv /admin/invoices/{id} /admin/subscriptions /admin/subscriptions/_new
        /admin/subscriptions/{id} /admin/subscriptions/{id}/change /admin/audit /admin/deliveries
        /admin/documents/{id}.xml /admin/invoices/_new /admin/bank /admin/bank/{id} /admin/reports
        /admin/reports/{report} /admin/export/journal.beancount /admin/services
        /admin/servers/{key}/test /admin/domains /admin/tlds /admin/tlds/import /admin/tlds.csv""",
)
ADMITTED = {
    "anyone": {"guest", "other", "owner", "admin"},
    "owner": {"owner", "admin"},
    "verified_owner": {"owner"},
    "verified_owner_or_admin": {"owner", "admin"},
    "signed_in": {"other", "owner", "admin"},
    "customer": {"other", "owner"},
    "admin": {"admin"},
}


@pytest.fixture
async def world(site, admin):
    await site.load('stores.main = { e_invoices = true, vat_number = "DE136695976" }')
    await site.load('servers.business.kind = "manual"\nproducts.business.server = "business"')
    await site.load("""registrars.test.kind = "sandbox"
        tlds.com = { registrar = "test", register.USD = 1, renew.USD = 1 }
        products.domain = { name = "Domain", type = "domain" }""")
    owner = await site.as_customer()
    order = await owner.order(select="reference invoice { id } subscriptions { id }")
    payment = await owner.pay(order["invoice"])
    await admin.call("refundPayment", payment=payment["id"], amount="1")
    statement = base64.b64encode(b"Date,Amount,Currency,Text\n2026-01-01,1,USD,x").decode()
    await admin.call("importBankStatement", input={"base64": statement})
    icon = base64.b64encode(picture()).decode()
    await site.load(f'categories.business.name = "B"\nstores.main.icon = "data:;base64,{icon}"')
    ids = {
        "IMAGE": site.shop.catalog.snapshot.stores["main"].icon,
        "BANK": (await admin.get("bankEntries", "nodes { id }"))["nodes"][0]["id"],
        "CART": (await owner.call("saveCart", "id", on="Cart", input={"items": [EXAMPLE]}))["id"],
        "ORDER": order["reference"],
        "INVOICE": order["invoice"]["id"],
        "SUBSCRIPTION": order["subscriptions"][0]["id"],
        "PAYMENT": payment["id"],
        "DOMAIN": await owner.subscribe(domain()),
        "CUSTOMER": (await owner.get("me", "id"))["id"],
    }
    callers = {
        "guest": site.guest,
        "other": await site.as_customer("b@example.com"),
        "owner": owner,
        "admin": admin,
    }
    return callers, ids


def test_every_field_has_a_stated_rule():
    roots = (GRAPH.query_type, GRAPH.mutation_type)
    assert {name for root in roots for name in root.fields} == ROOT_FIELDS.keys()
    objects = {
        n: t
        for n, t in GRAPH.type_map.items()
        if isinstance(t, GraphQLObjectType) and t not in roots and n[0] != "_"
    }
    assert objects.keys() == TYPES.keys()
    fields = {
        f"{name}.{key}": field
        for name, kind in objects.items()
        for key, field in kind.fields.items()
    }
    assert {name for name, field in fields.items() if access_of(field)} == ADMIN_FIELDS.keys()

    # Nothing open leads to an admin's type, and nothing public to an owner's.
    ranks = {"anyone": 0, "owner": 1, "admin": 2}
    for name, field in fields.items():
        if name not in ADMIN_FIELDS:
            assert (
                ranks[TYPES.get(get_named_type(field.type).name, "anyone")]
                <= ranks[TYPES[name.split(".")[0]]]
            ), name
    for name, field in (pair for root in roots for pair in root.fields.items()):
        result = get_named_type(field.type)
        if any(TYPES.get(member.name) == "admin" for member in getattr(result, "types", [result])):
            assert access_of(field) is Access.ADMIN, name


def sample(name, kind, ids):
    """A literal for a required argument, naming the owner's things wherever it takes an id."""
    kind = kind.of_type if isinstance(kind, GraphQLNonNull) else kind
    if isinstance(kind, GraphQLList):
        return "[]"
    if isinstance(kind, GraphQLInputObjectType):
        return literal(EXAMPLE) if name == "item" else f"{{ {arguments(kind.fields, ids)} }}"
    if isinstance(kind, GraphQLEnumType):
        return next(iter(kind.values))
    plain = {"Int": 1, "Decimal": "1", "DateTime": "2020-01-01T00:00:00Z", "Boolean": False}
    return literal(ids.get(name.upper()) or plain.get(kind.name, "x"))


def arguments(declared, ids):
    wanted = (
        n for n, a in declared.items() if isinstance(a.type, GraphQLNonNull) or n == "subscription"
    )
    return ", ".join(f"{name}: {sample(name, declared[name].type, ids)}" for name in wanted)


def is_refused(name, body):
    errors = {error.get("extensions", {}).get("code") for error in body.get("errors", ())}
    assert not errors & {None, "INTERNAL_ERROR"}, body
    if errors & {"UNAUTHENTICATED", "FORBIDDEN"}:
        return True
    hidden = re.search("UNKNOWN_(ORDER|INVOICE|SUBSCRIPTION)", str(body)) or body.get("data") == {
        name: None
    }
    return bool(hidden) and "owner" in ROOT_FIELDS[name]


async def test_every_top_level_field_as_each_caller(world):
    callers, ids = world
    fields = [
        (k, n, f)
        for k in ("query", "mutation")
        for n, f in getattr(GRAPH, f"{k}_type").fields.items()
    ]
    for kind, name, field in sorted(fields, key=lambda each: each[1] == "signOut"):
        named = ids | {"REFERENCE": ids["ORDER"], "ID": ids.get(name.upper()), "GATEWAY": "sandbox"}
        given, result = arguments(field.args, named), get_named_type(field.type)
        select = "" if is_leaf_type(result) else "{ __typename }"
        if "Refusal" in [member.name for member in getattr(result, "types", ())]:
            select = "{ ... on Refusal { problems { code } } }"
        query = f"{kind} {{ {name}{given and f'({given})'} {select} }}"
        admitted = {
            who for who, client in callers.items() if not is_refused(name, await client.raw(query))
        }
        assert admitted == ADMITTED[ROOT_FIELDS[name]], query


async def test_admin_fields_and_arguments_are_refused_even_to_the_owner(world):
    callers, ids = world
    for query in (*ADMIN_FIELDS.values(), *ADMIN_ARGUMENTS):
        query = re.sub("|".join(ids), lambda found: ids[found[0]], query)
        code = await callers["owner"].error(query)
        assert code == "FORBIDDEN", query
        body = await callers["admin"].raw(query)
        assert "errors" not in body, query


async def test_every_route_as_each_caller(site, world):
    callers, ids = world
    assert {route.path for route in site.app.routes} == ROUTES.keys()
    for route in site.app.routes:
        rule = ROUTES[route.path]
        noun = next(
            (n for n in ids if f"{n.lower()}s/{{" in route.path or f"/{n.lower()}/" in route.path),
            "INVOICE",
        )
        key = {"option_groups": "extras", "price_lists": "bulk"}.get(
            route.path.partition("catalog/")[2].split("/")[0], "business"
        )
        path = route.path.format(
            id=ids["CART" if route.path.startswith("/carts") else noun],
            reference=ids["ORDER"],
            slug="business",
            section="products",
            key=key,
            option="disk",
            value="50gb",
            kind="invoices",
            report="vat",
            gateway="sandbox",
            color="0a7d55",
            name=ids["IMAGE"],
        )
        if rule == "admin" and "GET" not in route.methods:
            for who, client in callers.items():
                moved = {"section": "products", "key": "business", "to": "up"}
                submitted = await client.submit("/account/login", moved, to=path)
                assert (submitted.status_code == 200) == (who == "admin"), who
            continue
        if path == "/static" or "GET" not in route.methods:
            assert rule == "anyone"
            continue
        query = (
            {"option": "disk", "value": "50gb"}
            if "option_groups" in path
            else {"query": "{ __typename }", "name": "a.com"}
        )
        for who, client in callers.items():
            response = await client.http.get(path, params=query, follow_redirects=False)
            to_sign_in = "/login" in response.headers.get("location", "")
            assert response.status_code < 500
            assert (response.status_code < 400 and not to_sign_in) == (who in ADMITTED[rule]), (
                who,
                path,
            )
            if who not in ADMITTED[rule] and "POST" in route.methods:
                submitted = await client.submit("/order/business", to=path)
                assert submitted.status_code in (
                    403,
                    404,
                ), (who, path)
