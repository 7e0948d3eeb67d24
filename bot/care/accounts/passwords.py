"""Passwords, hashed with argon2id. Hashing is slow by design, so do it outside any transaction."""

import unicodedata
from functools import cache
from threading import BoundedSemaphore

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from bot.errors import Refused

MIN_LENGTH = 12
MAX_LENGTH = 200

_MIN_KINDS = 5
_OBVIOUS = ("password", "limbcheck", "123456789", "qwertyuiop", "abcdefghi")
_hasher = PasswordHasher()
# Each hash takes 64 MB, so a burst of sign-ins waits its turn.
_turns = BoundedSemaphore(2)


def hashed(password: str) -> str:
    """Raises `Refused` for one that is too easy to guess."""
    if not MIN_LENGTH <= len(password) <= MAX_LENGTH:
        raise Refused(
            f"Choose a password of {MIN_LENGTH} to {MAX_LENGTH} characters. "
            "Three unrelated words work well.",
            field="password",
        )
    rest = password.casefold()
    for obvious in _OBVIOUS:
        rest = rest.replace(obvious, "")
    if len(set(rest)) < _MIN_KINDS:
        raise Refused("That password is too easy to guess. Choose another.", field="password")
    with _turns:
        return _hasher.hash(_bytes(password))


def matches(password_hash: str | None, password: str) -> bool:
    """Takes as long when there is no hash, so that timing does not show who has an account."""
    try:
        with _turns:
            _hasher.verify(password_hash or _decoy(), _bytes(password))
    except (VerificationError, InvalidHashError):
        return False
    return password_hash is not None


def _bytes(password: str) -> bytes:
    # Keyboards differ in how they spell an accented letter.
    return unicodedata.normalize("NFKC", password[: MAX_LENGTH + 1]).encode(errors="replace")


@cache
def _decoy() -> str:
    return _hasher.hash("")
