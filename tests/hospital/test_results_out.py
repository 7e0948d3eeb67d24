import re
from datetime import date, timedelta
from pathlib import Path

import pytest

from bot.care.instruments import catalogue
from bot.care.outbox import operator_notices
from bot.care.patients import registry
from bot.care.screenings import staff_entry
from bot.channels.hl7.channel import Hl7Channel
from storage.models.hospital import Filing
from storage.models.messages import Message
from storage.models.staff import Role
from tests.counterparts.hl7_listener import validate
from tests.processes import PATIENCE, Site
from tests.web.console.visiting import SWOLLEN, WELL, Visitor, app_of, hire


@pytest.fixture
def connect(make_world, listener):
    def make(**settings):
        world = make_world(hl7_url=listener.url, operator_to="it@clinic.example", **settings)
        world.channels["hl7"] = Hl7Channel(world.clinic.settings)
        world.clinic.channels_on.add("hl7")
        return world

    yield make
    for message in listener.received:
        validate(message)


@pytest.fixture
def world(connect):
    return connect()


def enter(world, phone, answers=SWOLLEN, instrument="lel"):
    numbered = dict(enumerate(answers, 1))
    return world.do(staff_entry.enter, phone.patient_id, instrument, numbered, "paper")


def fields(message, *names):
    """Each as it was sent. "OBX-5" is the first OBX's fifth field."""
    found = [(message.segment(name[:3]), int(name[4:])) for name in names]
    return tuple(str(segment[n]) if n < len(segment) else "" for segment, n in found)


def notices(world):
    with world.clinic.read_only() as work:
        return [notice.text for notice in operator_notices.active(work)]


def to_operator(world):
    return [email for email in world.emails() if email.to == "it@clinic.example"]


def states(phone):
    return [(each["kind"], each["state"]) for each in phone.record["filings"]]


def test_a_scored_result_is_filed_and_the_patients_page_says_so(world, listener):
    ana = world.enrol(record_id="007", name="Ana Ruiz")
    ana.complete(SWOLLEN)
    (message,) = listener.received
    assert fields(message, "MSH-9", "MSH-11", "MSH-12") == ("ORU^R01^ORU_R01", "P", "2.5.1")
    assert fields(message, "PID-3", "PID-5", "OBR-25") == ("007^^^^MR", "Ana Ruiz", "F")
    assert fields(message, "OBX-5", "OBX-8", "OBX-11") == ("9", "A", "F")
    assert re.fullmatch(r"2027010410\d{4}-0500", fields(message, "OBX-14")[0])
    assert "Unvalidated wording" in str(message)
    assert "Partial" not in str(message)
    page = Visitor(app_of(world)).become(hire(world)).get(f"/patients/{ana.patient_id}")
    assert "Filed" in page
    assert "MSH" not in page


def test_the_sample_on_the_interface_teams_page_is_what_is_sent(connect, listener):
    page = (Path(__file__).parents[2] / "docs/hospital.md").read_text()
    world = connect(
        hl7_authority="GENERAL",
        hl7_sending_facility="RIVERSIDE",
        hl7_receiving_application="EHR",
        hl7_codes="lel=LEGSCREEN^Leg screen^99GEN,lel.total=30412^Leg screen total^99GEN",
    )
    given = registry.Details(
        "0042", "Ana Example", None, date(1956, 3, 27), given_name="Ana", family_name="Example"
    )
    patient = world.do(registry.enrol, given, "lel")
    world.do(staff_entry.enter, patient.id, "lel", dict(enumerate(SWOLLEN[:12], 1)), "phone")
    (message,) = listener.received
    sent = str(message).replace(message["MSH.F10"], "5D0C41A7E2B98F3610C4").replace("\r", "\n")
    assert sent.strip() == re.search(r"```\n(MSH.*?)\n```", page, re.S)[1]


def test_every_instrument_gives_a_valid_message_with_each_of_its_scales(world, listener):
    ana = world.enrol(name="O'Neil | Ruiz ^ & ~ \\ 李")
    with world.clinic.read_only() as work:
        instruments = [catalogue.definition(work, key) for key in catalogue.keys(work)]
    for instrument in (each for each in instruments if not each.needs_table):
        screening = enter(world, ana, [item.high - 1 for item in instrument.items], instrument.key)
        rows = listener.received[-1].segments("OBX")
        sent = {str(row[3][0][0]).partition(".")[2]: float(str(row[5])) for row in rows}
        assert sent == pytest.approx(screening.scores, abs=0.005)
    assert listener.received[-1]["PID.F5"] == "O'Neil | Ruiz ^ & ~ \\ 李"


def test_an_unfinished_screening_is_filed_as_partial_and_an_empty_one_is_not(world, listener):
    world.enrol().say("1", 0)
    world.enrol().say("1", 4, 4)
    world.enrol().say("1", *[0] * 8)
    world.live(8)
    assert [fields(each, "OBX-5", "OBX-8") for each in listener.received] == [("", "A"), ("0", "N")]
    assert "Partial result: 8 of 13" in str(listener.received[1])
    assert listener.received[1]["OBR.F7"].startswith("20270104")  # answered, not expired


def test_an_undone_transaction_files_nothing(world, listener):
    ana = world.enrol()

    def fail_after_scoring(work, by):
        staff_entry.enter(work, ana.patient_id, "lel", dict(enumerate(WELL, 1)), "paper", by=by)
        raise OSError

    with pytest.raises(OSError):  # noqa: PT011
        world.do(fail_after_scoring)
    world.wait(minutes=1)
    assert not listener.received


def test_an_amendment_and_a_removal_are_sent_as_corrections_to_the_same_result(world, listener):
    ana = world.enrol()
    ana.complete(WELL)
    ana.say("back", 4)
    world.do(staff_entry.remove, enter(world, ana).id)
    assert [fields(each, "OBR-25", "OBX-5", "OBX-11") for each in listener.received] == [
        ("F", "0", "F"),
        ("C", "4", "C"),
        ("F", "9", "F"),
        ("C", "", "W"),
    ]
    first, amended, typed, removed = (fields(m, "OBR-3", "OBR-7") for m in listener.received)
    assert first == amended != typed == removed
    assert len({message["MSH.F10"] for message in listener.received}) == 4


def test_a_removal_goes_to_the_chart_that_has_the_result(world, listener):
    ana = world.enrol(record_id="typo")
    screening = enter(world, ana)
    world.do(registry.edit, ana.patient_id, registry.Details("right", "Ana Ruiz", ana.address))
    world.do(staff_entry.remove, screening.id)
    assert [message["PID.F3"] for message in listener.received] == ["typo", "typo"]


def test_a_retry_is_the_same_message_and_only_that_patient_waits_behind_it(world, listener):
    ana, lee = world.enrol(record_id="ana"), world.enrol(record_id="lee")
    listener.answers.append(lambda _: [None])
    world.do(staff_entry.remove, enter(world, ana).id)
    enter(world, lee)
    assert states(ana) == [("result", "waiting"), ("removal", "waiting")]
    world.wait(minutes=1)
    order = [(message["PID.F3"], message["OBR.F25"]) for message in listener.received]
    assert order == [("ana", "F"), ("lee", "F"), ("ana", "F"), ("ana", "C")]
    assert str(listener.received[0]) == str(listener.received[2])


def test_a_long_outage_reaches_the_operator_holds_up_nothing_and_loses_nothing(world, listener):
    listener.stop()
    ana = world.enrol()
    ana.complete(SWOLLEN)
    assert world.emails("Positive")
    for _ in range(12):
        world.wait(minutes=3)
    assert len(to_operator(world)) == 1
    assert "no-connection" in notices(world)[0]
    with world.clinic.transaction() as work:
        work.session.get_one(Message, world.rows(Filing)[0].message_id).attempts = 10_000
    world.wait(days=20)
    listener.start()
    world.wait(hours=12)
    assert (states(ana), notices(world)) == ([("result", "filed")], [])


def test_a_refusal_reaches_the_operator_and_is_sent_again_with_the_mended_id(
    world, listener, caplog
):
    ana, admin = (
        world.enrol(record_id="typo"),
        Visitor(app_of(world)).become(hire(world, Role.ADMIN)),
    )
    listener.refuse_next(words="No patient <b>Ruiz</b>")
    ana.complete(SWOLLEN)
    world.wait(minutes=1)
    assert (len(listener.received), ana.alerts) == (1, ["positive"])
    (email,) = to_operator(world)
    assert "refused a result" in email.body
    assert "Ruiz" not in email.body + caplog.text
    for path in ("/settings/hospital", f"/patients/{ana.patient_id}"):
        assert "No patient <b>Ruiz</b> (AE)" in admin.get(path)
        assert "phone anyone" not in admin.get(path)

    world.do(registry.edit, ana.patient_id, registry.Details("right", "Ana Ruiz", ana.address))
    again = f"/filings/{world.rows(Filing)[0].id}/send-again"
    assert "on its way" in admin.post(again)
    assert admin.post(again).status == 409
    world.send()
    assert fields(listener.received[1], "PID-3", "OBR-25") == ("right^^^^MR", "F")
    assert (len(listener.received), notices(world)) == (2, [])


def test_a_refused_result_is_not_sent_over_a_later_correction(world, listener):
    ana = world.enrol()
    listener.refuse_next()
    ana.complete(WELL)
    ana.say("back", 4)
    assert fields(listener.received[1], "OBR-25", "OBX-5") == ("F", "4")
    listener.refuse_next()
    world.do(staff_entry.remove, enter(world, ana).id)
    assert (len(listener.received), notices(world)) == (3, [])


def test_refusals_can_be_listed_resent_and_set_aside_by_command(world, listener, cli):
    ana = world.enrol()
    screening = enter(world, ana)
    listener.refuse_next("AR")
    world.do(staff_entry.remove, screening.id)
    listener.refuse_next()
    enter(world, ana)
    assert len(to_operator(world)) == 1
    assert "Refused: 2." in cli("hl7", "status").output
    assert "HL7_URL" in cli("hl7", "resend").output
    assert cli("hl7", "set-aside", world.rows(Filing)[-1].id).exit_code == 0
    assert cli("hl7", "resend", hl7_url=listener.url).output == "Queued 1 result.\n"
    world.wait(days=3650)  # the command ran on the real clock
    assert fields(listener.received[-1], "OBX-11") == ("W",)
    assert "Refused: 0." in cli("hl7", "status").output


def test_erasure_takes_the_messages_and_the_notice_with_it(world, listener):
    ana = world.enrol()
    listener.refuse_next()
    enter(world, ana)
    world.do(registry.erase, ana.patient_id)
    world.wait(minutes=1)
    assert (
        world.rows(Filing) == world.rows(Message, Message.channel == "hl7") == notices(world) == []
    )


def test_turning_it_on_sends_no_history_until_asked(make_world, connect, listener, cli):
    before = make_world()
    ana = before.enrol()
    ana.complete(WELL)
    before.wait(days=90)
    ana.complete(SWOLLEN)
    world = connect()
    world.live(2)
    assert not listener.received

    def backfill(since, *more):
        return cli("hl7", "backfill", "--since", since, *more, hl7_url=listener.url).output

    assert (
        backfill(world.clock().date() - timedelta(days=9), "--dry-run") == "Would queue 1 result.\n"
    )
    assert (backfill("0001-01-01"), backfill("2020-01-01")) == (
        "Queued 2 results.\n",
        "Queued 0 results.\n",
    )
    world.wait(days=3650)
    assert [message["OBX.F5"] for message in listener.received] == ["0", "9"]


def test_a_result_scored_while_the_listener_is_down_survives_a_kill(
    tmp_path, database_url, listener
):
    listener.stop()
    with Site(tmp_path, database_url, hl7_url=listener.url) as site:
        server = site.serve()
        ana = site.enrol()
        ana.hears("")
        ana.ask("1", *SWOLLEN)
        server.prints("no-connection")
        site.mail.wait_until(lambda: ana.emails, PATIENCE)
        server.kill()
        listener.start()
        site.serve()
        site.settle()
        (message,) = listener.received
        validate(message)
        assert fields(message, "PID-3", "OBX-5") == (f"{ana.record_id}^^^^MR", "9")
        assert states(ana) == [("result", "filed")]
        assert "Ruiz" not in site.logs


def test_staff_are_told_what_a_removal_does_to_the_chart_and_if_it_failed(world, listener):
    ana, nurse = world.enrol(), Visitor(app_of(world)).become(hire(world))
    remove = f"/screenings/{enter(world, ana).id}/remove"
    assert "withdrawal" in nurse.get(remove)
    listener.refuse_next()
    nurse.post(remove)
    world.send()
    assert "earlier result is still in the chart" in nurse.get(f"/patients/{ana.patient_id}")
    assert "not in the chart" not in notices(world)[0]
