"""Whole conversations and failures, logged at the fullest level, give nothing away."""

from sqlalchemy import text

from tests.processes import PATIENCE
from tests.standins.faults import Fault, eventually
from tests.standins.mail import MailStandIn

NAME, REMARK = "Zebulon Quixmarker", "my wombatmarker sleeve has torn"
QUICK_FAULTS = (Fault.RATE_LIMIT, Fault.SERVER_ERROR, Fault.DROP_AFTER)


def test_no_name_number_text_or_secret_reaches_a_log(make_site):
    site = make_site(
        mail=MailStandIn("smtp+starttls", login=("mailmarker", "passwordmarker")),
        log_level="DEBUG",
        alert_detail="full",
        alert_to="nursemarker@clinic.example,gonemarker@clinic.example",
        metrics_token="metricsmarker-0123456789",
        catch_up_seconds=1,
    )
    site.mail.refuse["gonemarker@clinic.example"] = "550 No such user gonemarker@clinic.example"
    site.mail.faults.script(Fault.SERVER_ERROR, Fault.DROP)
    site.twilio.faults.script(Fault.SERVER_ERROR, on="list")
    site.serve()
    phones = [site.enrol("lel", channel, name=NAME) for channel in ("sms", "telegram")]
    with site.without_backoff():
        for phone in phones:
            converse(phone)
        phones += refusals(site)
        phones.append(poll_with_a_bad_token(site))
    site.post("/webhooks/twilio", data={"From": phones[0].address, "Body": REMARK})
    site.post("/webhooks/telegram", data=REMARK)
    site.get("/metrics", headers={"Authorization": "Bearer metricsmarker-wrong"})
    site.settle()
    break_the_database(site, phones[0])
    site.web.terminate()

    logs = site.logs
    for sign_of_trouble in ("20429", "dropped", "21211", "blocked", "bad-token", "sqlalchemy.exc"):
        assert sign_of_trouble in logs
    assert "marker" in "".join(mail.text for mail in site.mail.sent_to())
    markers = {
        *("marker", "Zebulon", "wombat", "fever", "Has your", site.twilio.account_sid),
        *(site.settings[name] for name in ("secret_key", "telegram_webhook_secret")),
        *(site.twilio.auth_token, site.telegram.token.partition(":")[2]),
        *(str(phone.address)[-7:] for phone in phones),
        *(phone.token for phone in phones if phone.token),
    }
    # Line numbers and times could hold a chat id by chance.
    said = "\n".join(line[24:] for line in logs.splitlines() if not line.startswith("  File"))
    assert [marker for marker in markers if marker in (said if marker.isdigit() else logs)] == []


def converse(phone):
    phone.hears("Hello Zebulon")
    phone.ask(1, REMARK)
    for fault in QUICK_FAULTS:
        phone.provider.faults.script(fault, on="create" if phone.token is None else "sendMessage")
        phone.ask(3)
    phone.site.settle()
    assert "that is all" in phone.ask(*[2] * 10)
    phone.ask("my wombatmarker leg is red and hot and I have a fever")


def refusals(site):
    site.twilio.refuse["+12025550103"] = 21211  # whose error text quotes the number
    site.telegram.blocked.add(7004)
    invalid, blocking = site.enrol(name=NAME), site.enrol(channel="telegram", name=NAME)
    stranger = site.handset()
    stranger.ask(f"This is {NAME}")
    eventually(lambda: invalid.record["alerts"] and blocking.record["opted_out"], PATIENCE)
    return [invalid, blocking, stranger]


def poll_with_a_bad_token(site):
    site.settle()
    worker = site.work(telegram_webhook_secret=None, telegram_token="12345:tokenmarker" + "x" * 30)
    worker.prints("bad-token")
    worker.terminate()
    return site.handset("telegram")


def break_the_database(site, phone):
    """The database's own error would quote the row that it could not store."""
    with site.clinic.transaction() as work:
        work.session.execute(text("ALTER TABLE replies RENAME COLUMN body TO mislaid"))
    sms = site.twilio.receive(phone.address, REMARK)
    assert site.twilio.deliver(sms, via=site.web.url) >= 500
    update = site.telegram.text_update(7002, REMARK)
    assert site.telegram.deliver(update) >= 500
