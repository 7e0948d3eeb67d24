"""Passwords, hashed with argon2id. Hashing is slow by design, so do it outside any transaction."""

import unicodedata
from functools import cache
from threading import BoundedSemaphore

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from bot.errors import Refused

MIN_LENGTH = 12
MAX_LENGTH = 200

_MIN_DISTINCT_CHARACTERS = 5
_OBVIOUS = ("password", "limbcheck", "123456789", "qwertyuiop", "abcdefghi")
_hasher = PasswordHasher()
# Each hash takes 64 MB, so a burst of sign-ins waits its turn.
_hashing_slots = BoundedSemaphore(2)


def hashed(password: str) -> str:
    """Hash a new password. Raise `Refused` if it is too short, too long or easy to guess."""
    if not MIN_LENGTH <= len(password) <= MAX_LENGTH:
        raise Refused(
            f"Choose a password of {MIN_LENGTH} to {MAX_LENGTH} characters. "
            "Three unrelated words work well.",
            field="password",
        )
    rest = password.casefold()
    for obvious in _OBVIOUS:
        rest = rest.replace(obvious, "")
    if len(set(rest)) < _MIN_DISTINCT_CHARACTERS:
        raise Refused("That password is too easy to guess. Choose another.", field="password")
    with _hashing_slots:
        return _hasher.hash(_bytes(password))


def matches(password_hash: str | None, password: str) -> bool:
    """Check a password. With no hash it takes as long, so timing does not reveal an account."""
    try:
        with _hashing_slots:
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
