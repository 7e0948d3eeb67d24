"""Work that was under way when a release was recorded carries on after an upgrade."""

from contextlib import closing

import pytest

from storage.models.alerts import Alert
from storage.models.patients import Contact, Patient
from storage.models.watches import Watch, WatchState
from tests.arm_answers import answers_for
from tests.releases.conftest import FOLDERS
from tests.web.answer_page.reading import Tab
from tests.world import Phone

# The first release had none of these features.
pytestmark = pytest.mark.parametrize(
    "release",
    [folder for folder in FOLDERS if folder.name != "1.0.0"],
    ids=lambda folder: folder.name,
    indirect=True,
)


@pytest.fixture
def world(release, old_url):
    world = release.open(old_url)
    with closing(world.clinic):
        yield world


def phone_of(world, record_id):
    (patient,) = world.rows(Patient, Patient.record_id == record_id)
    (contact,) = world.rows(Contact, Contact.id == patient.contact_id)
    return Phone(world, "sms", contact.address, patient.id)


def test_a_link_and_a_closed_question_are_still_answered(release, world):
    phone = phone_of(world, "link")
    tab = Tab(phone, f"/s/{release.facts['url_values']['token']}")
    assert tab.send().position == 3
    tab.answer(4)
    assert phone.answers == {"1": 1, "2": 2, "3": 4}

    phone = phone_of(world, "undecided")
    assert len(phone.answers) == 6
    assert "1/13" in phone.say("yes")  # to starting again
    assert phone.answers == {}


def test_what_waits_for_a_day_comes_back_on_it(world):
    snoozed, covered, watched = (phone_of(world, id) for id in ("snoozed", "covered", "watched"))
    assert [item["priority"] for item in phone_of(world, "priority").record["inbox"]] == [True]

    def state():
        (alert,) = world.rows(Alert, Alert.patient_id == snoozed.patient_id, Alert.screening_id > 0)
        (patient,) = world.rows(Patient, Patient.id == covered.patient_id)
        asleep = alert.snoozed_until is not None and alert.snoozed_until > world.clock()
        return asleep, patient.nurse_id

    asleep, cover_id = state()
    world.wait(days=28)
    still_asleep, nurse_id = state()
    assert (asleep, still_asleep) == (True, False)
    assert nurse_id not in (None, cover_id)
    watched.complete(answers_for(75))
    assert [watch.state for watch in world.rows(Watch)] == [WatchState.CLEARED]
