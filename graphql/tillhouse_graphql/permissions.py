"""The permission that staff need for each top-level field.

The use cases check their own too. An admin's field that is not listed here is for owners.
"""

from tillhouse.core.roles import Permission

_CATALOG = """Store Format Schedule OptionGroup Category Product CustomerGroup PriceList Coupon
    TaxRate Tld""".split()  # noqa: SIM905

_FIELDS: dict[Permission | None, str] = {
    None: """now catalogFile priceListRows explainPrice setupSteps mailPreviews billingPause """
    + " ".join(f"{name[0].lower()}{name[1:]}Entries" for name in _CATALOG),
    Permission.READ_CUSTOMERS: """order orders invoice invoices subscription subscriptions
        previewSubscriptionChange previewReprice paymentMethods credit payments customers customer
        vatChecks services unlinkedSubscriptions domains deliveries customerTimeline search
        creditAllocations""",
    Permission.READ_BOOKS: """recurringRevenue checkBooks booksCsv journal report bankEntries
        auditLog priceRise priceRises""",
    Permission.EDIT_CUSTOMERS: """saveCustomer exportCustomer addCustomerNote resendDelivery
        mailGuestLinks""",
    Permission.MANAGE_SERVICES: """suspendSubscription resumeSubscription cancelSubscription
        undoCancellation secretAnswers linkService createService unlinkService
        retryService inspectService completeServiceTask updateDomain requestTransferCode
        incomingTransferCode completeDomainTask retryDomain""",
    Permission.MOVE_MONEY: """placeOrder cancelOrder payInvoice addPaymentMethod choosePaymentMethod
        removePaymentMethod changeSubscription taxLikeAccount recordPayment refundPayment
        markPaymentReviewed undoRecordedPayment voidInvoice runBilling createSubscription
        extendTrial repriceSubscription retrySubscription applyUnpaidChange checkVatNumber
        createInvoice reissueInvoice grantCredit reinstateOrder importBankStatement assignBankEntry
        ignoreBankEntry declineDomain acceptDomainExpiry retryPayment reinstateSubscription
        draftPriceRise schedulePriceRise callOffPriceRise previewRefund callOffChange
        confirmOrder disownOrder""",
    Permission.EDIT_CATALOG: "importCatalog reorderCatalog savePriceListRows importTlds "
    + " ".join(f"save{name}" for name in _CATALOG),
    Permission.ERASE_CUSTOMERS: "eraseCustomer",
}
_NEEDED = {name: needed for needed, names in _FIELDS.items() for name in names.split()}


def permission_for(field: str, *, is_admins: bool) -> Permission | None:
    """What staff need for a top-level field. None if every role may use it."""
    return _NEEDED.get(field, Permission.MANAGE_SHOP if is_admins else None)
