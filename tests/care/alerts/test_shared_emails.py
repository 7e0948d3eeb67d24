import re
from datetime import timedelta

from bot.care.alerts import lifecycle, recipients
from bot.care.patients import registry
from bot.worker.tick import tick
from storage.models.alerts import Alert, Outcome
from storage.models.messages import Message, Purpose
from tests.care.alerts.working import patient
from tests.web.console.visiting import hire


def subjects(world):
    return [email.subject.removeprefix("[limbcheck] ") for email in world.emails()]


def test_past_the_hours_limit_routine_alerts_share_an_email_and_urgent_ones_do_not(make_world):
    world = make_world(alert_emails_per_hour=2)
    phones = [patient(world, 9) for _ in range(6)]
    phones[0].say("chest pain")
    assert subjects(world) == [*["Positive screen"] * 2, "URGENT, call now. Urgent message"]
    assert ["background:#b3261e" in email.html for email in world.emails()] == [False, False, True]
    world.do(lifecycle.acknowledge, 7)
    world.do(lifecycle.resolve, 6, Outcome.OTHER)

    world.wait(minutes=10)
    (shared,) = world.emails("more alert")
    assert (shared.subject, "Positive screen: 3" in shared.body) == (
        "[limbcheck] 3 more alerts",
        True,
    )
    assert [email.urgent for email in world.emails()] == [False, False, True, False]
    assert "Ana" not in shared.body + shared.html

    patient(world, 9)
    world.wait(minutes=59)
    assert len(world.emails("more alert")) == 1
    world.wait(minutes=1)
    patient(world, 9)
    assert subjects(world)[-2:] == ["1 more alert", "Positive screen"]


def test_routine_escalations_share_an_email_an_hour_and_an_urgent_one_goes_alone(make_world):
    world = make_world(escalate_to="lead@clinic.example")
    phones = [patient(world, 9) for _ in range(3)]
    for _ in range(2):
        world.clock.advance(timedelta(minutes=10))
        patient(world, 9)
    world.clock.advance(timedelta(days=2, minutes=-50))
    phones[0].say("chest pain")
    for _ in range(10):
        world.wait(minutes=10)
    assert [email.subject[12:] for email in world.emails() if email.to.startswith("lead")] == [
        "Not acknowledged: 3 alerts",
        "URGENT, call now. Not acknowledged: Urgent message",
        "Not acknowledged: 2 alerts",
    ]


def test_an_alert_goes_to_its_sites_recipients_and_its_named_nurse(world):
    nurse = hire(world)
    world.do(recipients.set_for_site, "North", ["north@clinic.example"])
    patient(world, 9, site="North", nurse_id=nurse.id)
    patient(world, 9, site="South")
    assert [email.to for email in world.emails()] == [
        *("north@clinic.example", nurse.email, "nurse@clinic.example")
    ]
    assert [alert.assignee_id for alert in world.rows(Alert)] == [nurse.id, None]

    world.wait(seconds=1)
    world.wait(hours=22)
    counts = {e.to: re.findall(r"Positive screen: (\d)", e.body) for e in world.emails("digest")}
    assert counts == {"nurse@clinic.example": ["2"], "north@clinic.example": ["1"]}


def test_the_digest_counts_alerts_and_repeats_no_line(world):
    for _ in range(5):
        patient(world, 9)
    world.wait(seconds=1)
    world.wait(hours=22)
    (digest,) = world.emails("digest")
    assert re.findall("^- .*", digest.body, re.M) == [
        "- Positive screen: 5 http://localhost:8000/?kind=positive&state=todo"
    ]


def test_no_shared_email_that_is_still_stored_names_an_erased_patient(make_world):
    world = make_world(alert_detail="full", alert_emails_per_hour=0)
    zelda = patient(world, 30, name="Zelda Quill")
    patient(world, 9)
    for hours in (1, 21, 27):
        world.clock.advance(timedelta(hours=hours))
        tick(world.clinic)  # nothing is sent, as when the mail server is down

    def naming_her():
        return {m.purpose for m in world.rows(Message) if "Zelda" in f"{m.body}{m.extras}"}

    assert naming_her() >= {Purpose.ALERT, Purpose.DIGEST, Purpose.ESCALATION}
    with world.clinic.transaction() as work:
        registry.erase(work, zelda.patient_id, by="an admin")
    assert naming_her() == set()
    world.send()
    assert "Open the worklist" in world.emails("2 more alerts")[0].body
