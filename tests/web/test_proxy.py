import pytest

from bot.care.outbox import operator_notices
from bot.web.app import create_app
from bot.web.proxy import FORWARDED_COUNT, MISSING_HEADER


@pytest.mark.parametrize("forwarded", [False, True])
def test_a_proxy_that_passes_on_no_address_is_reported(make_world, forwarded):
    world = make_world(trusted_proxies=1)
    client = create_app(world.clinic, world.channels).test_client()
    headers = {"X-Forwarded-For": "192.0.2.7"} if forwarded else {}
    assert client.get("/healthz", headers=headers).headers[FORWARDED_COUNT] == str(int(forwarded))
    client.post("/login", headers=headers)
    with world.clinic.read_only() as work:
        notices = [notice.text for notice in operator_notices.active(work)]
    assert notices == ([] if forwarded else [MISSING_HEADER])
