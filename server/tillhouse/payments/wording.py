"""Translating gateways' labels and messages, which are stored as the gateway gave them."""

import re

from babel.lists import format_list

from tillhouse.core.wording.words import translatable, translate, visitors_words

# An integration cannot mark its own messages, since it imports only the public API.
STRIPE_MESSAGES = (
    translatable("Card"),
    translatable("SEPA debit"),
    translatable("Your bank wants you to confirm this payment. Open the invoice and pay there."),
    translatable("This way to pay is not available right now."),
    translatable("The saved payment method can no longer be used."),
    translatable("The payment was declined."),
    translatable("A SEPA debit can only pay in euros."),
    translatable("This card cannot be used here."),
    translatable("The payment page was left."),
    translatable("The payment method could not be saved."),
    translatable("Your card was declined."),
    translatable("Your card has insufficient funds."),
    translatable("Your card has expired."),
    translatable("Your card's security code is incorrect."),
)


def label_in(currency: str, label: str) -> str | None:
    """A payment method's label without the methods that cannot pay in this currency, or None."""
    if currency == "EUR" or "SEPA debit" not in label:
        return label
    if label.startswith("SEPA debit, account"):
        return None
    ways = [way for way in re.split(", | or ", label) if way != "SEPA debit"]
    return " or ".join(ways) or None


def gateway_text(said: str) -> str:
    """A gateway's label or message in the visitor's language. One that is not known stays."""
    if found := re.fullmatch(r"SEPA debit, account ending in (\w+)", said):
        return translate("SEPA debit, account ending in %(digits)s", digits=found[1])
    if found := re.fullmatch(r"(\w+) ending in (\w+)", said):
        return translate("%(brand)s ending in %(digits)s", brand=found[1], digits=found[2])
    if found := re.fullmatch(r"A card cannot be charged less than (.+)\.", said):
        return translate("A card cannot be charged less than %(amount)s.", amount=found[1])
    if found := re.fullmatch(r"Test card \((\w+)\)", said):
        return translate("Test card (%(token)s)", token=found[1])
    ways = re.split(", | or ", said)
    worded = [translate(way) for way in ways]
    if ways[1:] and worded != ways:
        return format_list(worded, "or", visitors_words().language)
    return translate(said)
