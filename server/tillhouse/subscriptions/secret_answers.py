"""Storing the answers to secret options, encrypted, for as long as their service lasts."""

from collections.abc import Mapping

from tillhouse.core.encryption import encrypt
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import SecretAnswer


async def store_secret_answers(
    shop: Shop, holder: str, secrets: Mapping[str, str], item: int = 0
) -> None:
    """Encrypts and stores these answers, replacing earlier ones to the same options."""
    for option, text in secrets.items():
        encrypted = {"sealed": encrypt(shop.keys.encryption, text)}
        await SecretAnswer.update_or_create(encrypted, holder=holder, item=item, option=option)


async def delete_secret_answers(holder: str) -> None:
    """Deletes the answers of a subscription that is over, or of a canceled order."""
    await SecretAnswer.filter(holder=holder).delete()
