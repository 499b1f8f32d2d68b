"""The messages for "not found"."""

from tillhouse.core.wording.words import translatable, translate

# Whole sentences, for the things that customers ask for.
_SENTENCES = {
    "page": translatable("There is no such page."),
    "product": translatable("There is no such product."),
    "category": translatable("There is no such category."),
    "image": translatable("There is no such image."),
    "order": translatable("There is no such order."),
    "invoice": translatable("There is no such invoice."),
    "document": translatable("There is no such document."),
    "payment": translatable("There is no such payment."),
    "subscription": translatable("There is no such subscription."),
}


def no_such(thing: str) -> str:
    """The message that a thing does not exist. For what only admins ask for, it is in English."""
    return translate(_SENTENCES.get(thing, f"There is no such {thing.replace('_', ' ')}."))
