from flask import Flask
from sqlalchemy import text

from bot.web import health


def client(world):
    app = Flask(__name__)
    app.register_blueprint(health.blueprint(world.clinic))
    return app.test_client()


def test_health_follows_the_workers_last_tick(world):
    assert client(world).get("/healthz").status_code == 503
    world.wait(seconds=1)
    assert client(world).get("/healthz").json == {"status": "ok", "database": "ok", "worker": "ok"}


def test_health_fails_when_the_database_does(world):
    with world.clinic.transaction() as work:
        work.session.execute(text("DROP TABLE marks"))
    response = client(world).get("/healthz")
    assert (response.status_code, response.json["database"]) == (503, "unreachable")


def test_metrics_do_not_exist_without_a_token(world):
    assert client(world).get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404


def test_metrics_count_what_is_waiting_and_name_nobody(make_world):
    world = make_world(metrics_token="token")
    world.enrol().complete([1] * 13)
    world.enrol(send=False)
    page = client(world).get("/metrics", headers={"Authorization": "Bearer token"}).text
    for line in (
        'limbcheck_outbox_waiting{channel="sms"} 1.0',
        'limbcheck_sent_past_day{channel="sms"} 15.0',
        'limbcheck_alerts_unresolved{kind="positive"} 1.0',
        "limbcheck_conversations_open 1.0",
    ):
        assert line in page.splitlines()
    assert "Ana" not in page
