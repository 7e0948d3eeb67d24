"""Starting, stopping and running several processes."""

import socket
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from bot.care.core import checkpoints
from bot.care.outbox import operator_notices
from storage.models.messages import Message
from storage.models.patients import Patient
from tests.processes import PATIENCE
from tests.standins.faults import eventually

WSGI_SERVER = """
import waitress
from bot.web.wsgi import app
server = waitress.create_server(app, host="127.0.0.1", port=0)
print(f"http://127.0.0.1:{server.effective_port}", flush=True)
server.run()
"""


@pytest.mark.parametrize("command", ["serve", "worker"])
def test_unsafe_and_half_given_settings_are_refused_by_name(make_site, command):
    site = make_site(twilio_auth_token=None, secret_key="short", public_url="http://a.example")
    said = site.run(command, status=1)
    for name in ("TWILIO_AUTH_TOKEN", "SECRET_KEY", "PUBLIC_URL"):
        assert f"LIMBCHECK_{name}" in said
    assert "Traceback" not in said


def test_a_port_that_is_taken_is_named_and_nothing_is_sent(make_site):
    site = make_site()
    phone = site.enrol()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        said = site.run("serve", "--port", taken.getsockname()[1], status=1)
    assert "the port is in use" in said
    assert phone.texts == []


def test_a_wsgi_server_with_a_separate_worker_holds_a_conversation_and_shows_its_health(make_site):
    site = make_site()
    site.route_to(site.start(program=(sys.executable, "-c", WSGI_SERVER)))
    assert site.get("/healthz").status_code == 503

    worker = site.work()
    for channel in ("sms", "telegram"):
        phone = site.enrol("lel", channel)
        phone.hears("Hello Ana")
        assert "2/13 " in phone.ask(1, 3)
    eventually(lambda: site.get("/healthz").status_code == 200, PATIENCE)

    assert worker.terminate() == 0
    with site.clinic.transaction() as work:
        checkpoints.lock(work, checkpoints.TICK).at -= operator_notices.WORKER_STALE_AFTER
    health = site.get("/healthz")
    assert (health.status_code, health.json()["worker"]) == (503, "stale")


def test_sigterm_lets_a_send_in_flight_finish_and_records_it(make_site):
    site = make_site()
    server = site.serve()
    site.twilio.faults.delay = 2
    phone = site.enrol()
    site.twilio.wait_until(lambda: site.twilio.calls["create"], PATIENCE)

    assert server.terminate() == 0
    with site.clinic.read_only() as work:
        message = work.session.scalars(select(Message)).one()
    assert (message.state, message.provider_id) == ("sent", phone.messages[0].sid)


def test_sigterm_lets_a_webhook_in_hand_be_stored_and_acknowledged(make_site):
    site = make_site()
    server, phone = site.serve(), site.enrol()
    phone.hears("Hello Ana")
    phone.ask(1)
    site.settle()
    # Held by a look-up of the question, which is the one thing that a webhook ever waits for.
    with site.clinic.transaction() as work:
        asked = select(Message).filter_by(patient_id=phone.patient_id).order_by(Message.id.desc())
        question = work.session.scalars(asked).first()
        question.state, question.provider_id = "unknown", None
    site.twilio.faults.delay, looks = 2, site.twilio.calls["list"]
    with ThreadPoolExecutor() as pool:
        posting = pool.submit(phone.say, 3)
        site.twilio.wait_until(lambda: site.twilio.calls["list"] > looks, PATIENCE)
        assert server.terminate() == 0
        posting.result()
    assert phone.answers == {"1": 3}


def test_processes_that_start_at_once_on_a_new_database_all_succeed(make_site, request, tmp_path):
    url = f"sqlite:///{tmp_path / 'new' / 'clinic.sqlite3'}"
    if request.config.getoption("--database") == "postgres":
        url = request.getfixturevalue("postgres").new_database(migrated=False)
    site = make_site(database_url=url)
    phones = [site.handset() for _ in range(3)]
    worker = site.start("worker")
    enrolling = [
        site.start(
            "enroll", phone.record_id, "--name=Ana", "--instrument=lel", f"--phone={phone.address}"
        )
        for phone in phones
    ]
    assert [process.popen.wait(PATIENCE) for process in enrolling] == [0, 0, 0], site.logs
    for phone in phones:
        phone.hears("May we text you")
    assert worker.terminate() == 0
    with site.clinic.read_only() as work:
        assert len(work.session.scalars(select(Patient)).all()) == 3
