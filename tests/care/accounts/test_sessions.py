from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from bot.care.accounts import passwords, sessions, staff, throttle
from bot.errors import Refused
from storage.models.staff import Role


@pytest.fixture
def person(world):
    return world.do(staff.add, "sam@clinic.example", "Sam", Role.COORDINATOR)


def begin(world, person, **options):
    with world.clinic.transaction() as work:
        return sessions.begin(work, work.session.merge(person), **options)


def test_even_a_busy_session_ends_after_twelve_hours(make_world, person):
    world = make_world(idle_minutes=10_000)
    token = begin(world, person)
    world.clock.advance(timedelta(hours=11, minutes=59))
    assert sessions.resume(world.clinic, token)
    world.clock.advance(timedelta(minutes=1))
    assert sessions.resume(world.clinic, token) is None


def test_an_account_with_no_password_yet_cannot_be_entered_with_an_empty_one(world, person):
    with pytest.raises(sessions.WrongPassword):
        sessions.with_password(world.clinic, person.email, "", "192.0.2.1")


def test_an_invitation_expires(world, person):
    with world.clinic.transaction() as work:
        code = staff.invite(work, person)
    world.clock.advance(staff.INVITATION_LASTS)
    with pytest.raises(Refused, match="expired"), world.clinic.transaction() as work:
        staff.accept(work, code, "a hash")


def test_tries_made_at_once_get_no_further_than_the_limit(world):
    def allowed(_):
        try:
            throttle.count(world.clinic, {"one key": 5})
        except throttle.TooManyTries:
            return False
        return True

    with ThreadPoolExecutor(8) as threads:
        assert sum(threads.map(allowed, range(16))) == 5


@pytest.mark.parametrize(
    "password", ["short", "a" * 12, "Password1234", "123456789012", "ab" * 200]
)
def test_a_weak_or_endless_password_is_refused(password):
    with pytest.raises(Refused):
        passwords.hashed(password)


def test_a_password_is_hashed_with_argon2id_however_its_accents_are_typed():
    hashed = passwords.hashed("caf\u00e9 by the river")
    assert hashed.startswith("$argon2id$")
    assert passwords.matches(hashed, "cafe\u0301 by the river")
