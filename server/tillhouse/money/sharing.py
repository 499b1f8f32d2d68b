"""Splitting an amount so that the parts add up to it exactly."""

from collections.abc import Sequence

from tillhouse.money.price import Price


def share(amount: Price, weights: Sequence[Price]) -> list[Price]:
    """Split `amount` in proportion to `weights`, by largest remainder. Ties go to the earlier."""
    sizes = [weight.minor for weight in weights]
    whole, minor = sum(sizes), abs(amount.minor)
    if not minor:
        return [amount for _ in sizes]
    if whole <= 0 or min(sizes) < 0:
        raise ValueError("Sharing needs weights that are not negative and not all zero")
    parts = [minor * size // whole for size in sizes]
    by_remainder = sorted(range(len(sizes)), key=lambda index: -(minor * sizes[index] % whole))
    for index in by_remainder[: minor - sum(parts)]:
        parts[index] += 1
    sign = -1 if amount.is_negative else 1
    return [Price.from_minor(sign * part, amount.currency) for part in parts]
