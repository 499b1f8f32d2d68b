"""Hashing and checking passwords with Argon2, off the event loop."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate

MIN_LENGTH, MAX_LENGTH = 8, 1024

_hasher = PasswordHasher()
# Each hash takes 64 MB, so only two run at once.
_threads = ThreadPoolExecutor(2, "passwords")


async def hash_password(password: str) -> str:
    """Hashes a new password, or refuses one that is too short or too long."""
    if not MIN_LENGTH <= len(password) <= MAX_LENGTH:
        message = translate(
            "A password needs from %(least)s to %(most)s characters.",
            least=MIN_LENGTH,
            most=MAX_LENGTH,
        )
        raise Refused.because("WEAK_PASSWORD", message, "password")
    return await asyncio.get_running_loop().run_in_executor(_threads, _hasher.hash, password)


async def password_matches(stored: str | None, password: str) -> bool:
    """Whether a password is the one that a hash was made from."""
    return await asyncio.get_running_loop().run_in_executor(_threads, _matches, stored, password)


def _matches(stored: str | None, password: str) -> bool:
    if stored is None:
        # The same work as for a real account, so that timing does not tell them apart.
        _hasher.hash(password)
        return False
    try:
        return _hasher.verify(stored, password)
    except VerificationError:
        return False
