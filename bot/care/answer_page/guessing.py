"""Limits how many links that lead nowhere one address may try."""

from bot.care.accounts import throttle
from bot.care.core.clinic import Clinic, Work

MISSES = 20  # in one throttle window, before a miss is answered with "too many tries"
# From here nothing is checked. It is high because a whole hospital may share one address.
MISSES_TO_SHUT_OUT = 500


def count_miss(clinic: Clinic, address: str) -> None:
    """Count a link that was unknown or over. Raises `TooManyTries` past the limit."""
    throttle.count(clinic, {_shut_out_key(address): MISSES_TO_SHUT_OUT})
    throttle.count(clinic, {f"link-misses:{address}": MISSES})


def is_shut_out(work: Work, address: str) -> bool:
    """Say whether even a right guess from this address is to be refused."""
    return throttle.tries(work, _shut_out_key(address)) >= MISSES_TO_SHUT_OUT


def _shut_out_key(address: str) -> str:
    return f"link-flood:{address}"
