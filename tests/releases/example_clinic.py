"""Gives a fictional clinic rows in every table, through commands, pages and texts."""

from contextlib import closing
from datetime import date

from bot.care.hospital_records import reading
from bot.hospital.fhir import FhirClient
from storage.models.patients import AnswerBy
from tests.arm_answers import answers_for
from tests.releases.example_staff import use_the_console
from tests.releases.hospital_systems import ON_FILE, patient_records
from tests.releases.interface import limbcheck
from tests.web.answer_page.reading import Tab
from tests.web.console.visiting import SWOLLEN, WELL, furnish


def live_a_year(world, checkout):
    """Returns a value for each placeholder in the console's addresses."""
    limbcheck(world, "instruments", "add", checkout / "docs/samples/sleeve-comfort.toml")
    limbcheck(world, "thresholds", "set", "lel", "--cutoff", "6.5")
    limbcheck(world, "user", "add", "new@clinic.example", "--name", "Not Yet", "--role", "viewer")
    world.enrol(name="Opted Out", record_id="stopped").say("STOP")
    world.enrol(name="Says No", record_id="declined", consented=False).say("2")
    world.wait(days=200)
    world.enrol(name="Never Answers", record_id="silent")
    world.live(8)
    watched = world.enrol("ull27", name="Slightly Worse", record_id="watched")
    watched.complete(answers_for(75))
    url_values = furnish(world, "Zoë O'Neill")  # takes 90 days
    limbcheck(world, "thresholds", "rule", "ull27", "confirm")
    watched.complete(answers_for(62))
    world.enrol(name="Wrong Number", record_id="held").say("wrong number")

    born = date(1951, 3, 9)
    spanish = world.enrol(name="Rosa Muñoz", record_id="es", language="es", birth_date=born)
    spanish.say("1951", "1", *SWOLLEN)
    corrected = world.enrol(name="Changes Her Mind", record_id="amended")
    corrected.complete([*WELL[:12], 4])
    corrected.say("BACK", "0")
    halfway = world.enrol("ull27", name="Half Way", record_id="halfway", telegram=True)
    halfway.say("1", "2", "SKIP", "Can I park nearby? 🚗")
    world.enrol("sleeve-comfort", name="Same Phone", record_id="shared", phone=spanish.address)
    erased = world.enrol(name="Soon Erased", record_id="erased")
    erased.complete(SWOLLEN)

    _match_a_hospital_record(world)
    use_the_console(world, url_values, erased.patient_id)
    url_values["token"] = _leave_a_link_open(world)
    world.enrol(name="Cannot Decide", record_id="undecided").complete(
        [*WELL[:6], "can we start again"]
    )
    worried = world.enrol(name="Needs A Word", record_id="priority")
    worried.say("Something is wrong, I have gone all clammy and strange")
    # Left waiting, with a notice to say why.
    world.clinic.channels_on.remove("sms")
    del world.channels["sms"]
    world.enrol(name="Not Yet Texted", record_id="queued", send=False)
    world.wait(hours=1)
    return url_values


def _match_a_hospital_record(world):
    born = date.fromisoformat(ON_FILE["birthDate"])
    with patient_records(world), closing(FhirClient(world.clinic.settings)) as client:
        world.enrol(name="On File", record_id=ON_FILE["id"], birth_date=born)
        list(reading.read_due(world.clinic, client))
        world.send()


def _leave_a_link_open(world):
    """Returns the link's token."""
    tab = Tab(world.enrol(name="Taps A Link", record_id="link", answer_by=AnswerBy.LINK))
    tab.complete([1, 2])
    return tab.path.rpartition("/")[2]
