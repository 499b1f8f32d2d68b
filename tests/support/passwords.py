from argon2 import PasswordHasher, profiles

from tillhouse.identity import passwords


def use_cheap_hash():
    """A real hash takes 64 MB and a tenth of a second, which only one test needs."""
    passwords._hasher = PasswordHasher.from_parameters(profiles.CHEAPEST)
