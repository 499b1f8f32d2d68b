"""Who may use each field and route. A new one fails the tests until it is stated here."""

ENTRIES = "Store Format Schedule OptionGroup Category Product CustomerGroup PriceList Coupon TaxRate Webhook Server Registrar Tld"


def rules(**names):
    return {name: rule for rule, text in names.items() for name in text.split()}


# `owner`: a guest's by its unguessable id; an account's only for that account and admins.
ROOT_FIELDS = rules(
    anyone="""store products product quote gateways me placeOrder register signIn
        requestPasswordReset resetPassword categories cart saveCart requestCancellation
        addCartItem updateCartItem removeCartItem updateCart
        cancellableSubscriptions confirmCancellation domainSearch passkeyChallenge""",
    owner="""node payment order invoice subscription previewSubscriptionChange cancelOrder payInvoice
        addPaymentMethod cancelSubscription undoCancellation changeSubscription callOffChange
        taxLikeAccount confirmOrder disownOrder mailGuestLinks retryPayment exportCustomer restartService
        payInvoices renewNow contactSupport""",
    signed_in="""orders invoices subscriptions paymentMethods credit tokens createToken revokeToken
        choosePaymentMethod removePaymentMethod signOut secondFactors beginAuthenticator
        addAuthenticator beginPasskey addPasskey replaceRecoveryCodes removeSecondFactor""",
    verified_owner_or_admin="""updateDomain requestTransferCode setGlueRecord removeGlueRecord
        addDsRecord removeDsRecord rejectDomainTransfer""",
    verified_owner="signInToService",
    customer="changePassword requestEmailVerification verifyEmail updateDetails changeEmail topUpCredit",
    admin="""payments explainPrice catalogFile priceListRows customers customer now recurringRevenue
        checkBooks booksCsv webhookSecret auditLog deliveries recordPayment refundPayment markPaymentReviewed undoRecordedPayment
        voidInvoice importCatalog reorderCatalog setupSteps mailPreviews sendTestMail savePriceListRows saveCustomer runBilling setClock advanceClock
        releaseClock writeToCustomers postponeSuspension createSubscription suspendSubscription resumeSubscription extendTrial
        repriceSubscription retrySubscription applyUnpaidChange resendDelivery
        vatChecks checkVatNumber createInvoice reissueInvoice grantCredit reinstateOrder journal report
        bankEntries importBankStatement assignBankEntry ignoreBankEntry
        services unlinkedSubscriptions serverSecret secretAnswers testServer linkService createService
        unlinkService retryService inspectService completeServiceTask domains incomingTransferCode
        registrarMessages fetchRegistrarMessages
        tldsWithoutRdap importTlds completeDomainTask declineDomain approveDomainCost retryDomain acceptDomainExpiry
        staff inviteStaff changeStaffRole removeStaff requireSecondFactor resetSecondFactors search
        customerTimeline addCustomerNote eraseCustomer reinstateSubscription priceRise priceRises
        previewReprice draftPriceRise schedulePriceRise callOffPriceRise billingPause laterCharges
        compareCharges resumeBilling dismissLaterCharge creditAllocations previewRefund """
    + " ".join(f"save{name} {name[0].lower()}{name[1:]}Entries" for name in ENTRIES.split()),
)
# Open to whoever reached the object, but for the fields in ADMIN_FIELDS.
TYPES = rules(
    anyone="""Store Product ProductConnection PageInfo OptionGroup Option OptionValue CyclePrice
        PriceTier Money Quote Line Adjustment Period UpcomingInvoice Gateway Refusal Problem
        PriceChanged Done Category OptionCondition Region Cart CartItem CartOption CancellableSubscription
        CartDomain TopUpRange DomainOffer PasskeyChallenge""",
    owner="""Order OrderConnection OrderItem Choice Invoice InvoiceConnection Party CreditNote Payment
        Refund PaymentRedirect PaymentMethod CustomerSubscription CustomerSubscriptionConnection Plan
        BankTransfer AcceptedTerms ChangePreview UnpaidChange Customer Session TokenInfo NewToken Service ServiceDetail SignOn
        GlueRecord DsRecord DomainRefusal Domain Registrant SecondFactor AuthenticatorSetup RecoveryCodes PastDue""",
    admin="""ResolverStep PaymentConnection CustomerConnection BillingRun SetupStep MailPreview CatalogChange MatrixCell
        OptionEntry OptionValueEntry PriceListRow PriceListRowConnection AuditEntry
        AuditEntryConnection Delivery DeliveryConnection DeliveryAttempt VatCheck RefundableLine
        Report ReportRow BankEntry BankEntryConnection BankImport StatementEntry ServiceWork ConnectionTest DomainWork
        RegistrarMessage RegistrarMessageConnection
        Announcement StaffMember Invitation TimelineEntry TimelineEntryConnection SearchResults PriceRise PriceRiseConnection
        PriceRiseSummary NewPrice NewPriceConnection LaterCharge LaterChargeConnection
        Allocation CreditGrant RefundPreview RefundEffect InvoiceAmount """
    + " ".join(f"{name}Entry {name}EntryConnection" for name in ENTRIES.split()),
)
TYPES |= {
    name.replace("Connection", "Edge"): rule
    for name, rule in TYPES.items()
    if name.endswith("Connection")
}

ADMIN_FIELDS = {
    "CyclePrice.explanation": '{ product(slug: "business") { prices { explanation { resolver } } } }',
    "OrderItem.resolver": '{ order(reference: "ORDER") { items { resolver } } }',
    "Payment.reference": '{ invoice(id: "INVOICE") { payments { reference } } }',
    "Payment.fault": '{ invoice(id: "INVOICE") { payments { fault } } }',
    "Payment.allocations": '{ invoice(id: "INVOICE") { payments { allocations { place } } } }',
    "Invoice.allocations": '{ invoice(id: "INVOICE") { allocations { place } } }',
    "Invoice.whyNoXml": '{ invoice(id: "INVOICE") { whyNoXml } }',
    "Invoice.refundableLines": '{ invoice(id: "INVOICE") { refundableLines { line } } }',
    "CreditNote.whyNoXml": '{ invoice(id: "INVOICE") { creditNotes { whyNoXml } } }',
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
    anyone="""/ /order/{slug} /embed/order/{slug} /cart /cart/remove /checkout /graphql /graphql/shop /static /healthz /readyz
        /account/login /account/register /account/forgot /account/reset /account/logout /admin/login
        /admin/logout /payments/{id}/return /webhooks/{gateway} /categories/{key} /carts/{id} /regions
        /cancel /images/{name} /accent/{color}.css /domains /domains/offer
        /account/second-step /admin/second-step /admin/join""",
    owner="/orders/{reference} /help /pay/{ids} /invoices/{id} /documents/{id}.pdf /documents/{id}.xml /subscriptions/{id} /subscriptions/{id}/change /subscriptions/{id}/service /subscriptions/{id}/domain",
    customer="""/account /account/invoices /account/subscriptions /account/details /account/security
        /account/verify /account/cards /account/export /account/orders /account/credit""",
    admin="""/metrics /admin /admin/move /admin/mail /admin/mail/html /admin/catalog/{section} /admin/catalog/{section}/{key}
        /admin/catalog/option_groups/{key}/options/{option}
        /admin/catalog/option_groups/{key}/options/{option}/values/{value}
        /admin/catalog/products/{key}/pricing /admin/catalog/option_groups/{key}/pricing
        /admin/catalog/price_lists/{key}/rows /admin/prices.csv /admin/explain /admin/customers
        /admin/customers/{id} /admin/orders /admin/documents/{id}.pdf /admin/invoices /admin/payments /admin/payments/{id}
        /admin/export/{kind}.csv /admin/invoices/{id} /admin/subscriptions /admin/subscriptions/_new
        /admin/subscriptions/{id} /admin/subscriptions/{id}/change /admin/audit /admin/deliveries
        /admin/documents/{id}.xml /admin/invoices/_new /admin/bank /admin/bank/{id} /admin/reports
        /admin/reports/{report} /admin/export/journal.beancount /admin/services
        /admin/servers/{key}/test /admin/domains /admin/domains/messages /admin/tlds /admin/tlds/import /admin/tlds.csv
        /admin/search /admin/customers/{id}/export /admin/customers/{id}/order /admin/price-rises
        /admin/price-rises/_new /admin/price-rises/{id} /admin/write /admin/restored /admin/staff /admin/security""",
)
# Which roles may use what. Owners may use everything, and all roles what is open to anyone.
CATALOG = ENTRIES.replace("Webhook Server Registrar ", "").split()
ROLE_FIELDS = rules(
    billing_support_catalog_viewer="""now catalogFile priceListRows explainPrice setupSteps mailPreviews
        tldsWithoutRdap billingPause tokens createToken revokeToken signOut secondFactors beginAuthenticator addAuthenticator
        beginPasskey addPasskey replaceRecoveryCodes removeSecondFactor """
    + " ".join(f"{name[0].lower()}{name[1:]}Entries" for name in CATALOG),
    billing_support_viewer="""node payment order orders invoice invoices subscription subscriptions credit payments
        previewSubscriptionChange previewReprice paymentMethods customers customer vatChecks services
        unlinkedSubscriptions domains registrarMessages deliveries customerTimeline search creditAllocations""",
    billing_viewer="recurringRevenue checkBooks booksCsv journal report bankEntries auditLog priceRise priceRises",
    billing_support="""saveCustomer exportCustomer addCustomerNote resendDelivery
        mailGuestLinks writeToCustomers contactSupport suspendSubscription resumeSubscription cancelSubscription undoCancellation
        secretAnswers linkService createService unlinkService retryService inspectService restartService
        completeServiceTask updateDomain requestTransferCode incomingTransferCode completeDomainTask
        retryDomain setGlueRecord removeGlueRecord addDsRecord removeDsRecord rejectDomainTransfer
        fetchRegistrarMessages""",
    billing="""placeOrder cancelOrder postponeSuspension payInvoices renewNow payInvoice addPaymentMethod choosePaymentMethod removePaymentMethod
        changeSubscription taxLikeAccount recordPayment refundPayment markPaymentReviewed
        undoRecordedPayment voidInvoice runBilling createSubscription extendTrial repriceSubscription
        retrySubscription applyUnpaidChange checkVatNumber createInvoice reissueInvoice grantCredit
        reinstateOrder importBankStatement assignBankEntry ignoreBankEntry declineDomain acceptDomainExpiry
        approveDomainCost
        retryPayment reinstateSubscription draftPriceRise schedulePriceRise callOffPriceRise previewRefund
        callOffChange confirmOrder disownOrder""",
    catalog="importCatalog reorderCatalog savePriceListRows importTlds "
    + " ".join(f"save{name}" for name in CATALOG),
)
ROLE_ROUTES = rules(
    billing_support_catalog_viewer="""/metrics /admin /admin/security /admin/mail /admin/mail/html /admin/explain
        /admin/prices.csv /admin/tlds /admin/tlds.csv """
    + " ".join(path for path in ROUTES if path.startswith("/admin/catalog")),
    billing_support_viewer="""/admin/customers /admin/customers/{id} /admin/orders /admin/invoices
        /admin/invoices/{id} /admin/documents/{id}.pdf /admin/documents/{id}.xml /admin/payments /admin/payments/{id}
        /admin/subscriptions /admin/subscriptions/{id} /admin/services /admin/domains /admin/deliveries
        /admin/search /admin/domains/messages """
    + " ".join(path for path, rule in ROUTES.items() if rule == "owner"),
    billing_viewer="""/admin/export/{kind}.csv /admin/export/journal.beancount /admin/audit /admin/bank
        /admin/bank/{id} /admin/reports /admin/reports/{report} /admin/price-rises /admin/price-rises/{id}""",
    billing_support="/admin/customers/{id}/export /admin/write",
    billing="""/admin/subscriptions/_new /admin/subscriptions/{id}/change /admin/invoices/_new
        /admin/customers/{id}/order /admin/price-rises/_new""",
    catalog="/admin/tlds/import /admin/move",
)
ROLES = ("billing", "support", "catalog", "viewer")
ADMITTED = {
    "anyone": {"guest", "other", "owner", "admin"},
    "owner": {"owner", "admin"},
    "verified_owner": {"owner"},
    "verified_owner_or_admin": {"owner", "admin"},
    "signed_in": {"other", "owner", "admin"},
    "customer": {"other", "owner"},
    "admin": {"admin"},
}
