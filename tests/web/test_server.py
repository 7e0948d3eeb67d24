from concurrent.futures import ThreadPoolExecutor
from threading import Event, Timer

import pytest
import requests

from bot.errors import Refused
from bot.web.server import serving

LARGE = b"x" * 8_000_000  # more than a socket's buffers hold


def test_a_request_under_way_is_answered_in_full_before_the_server_stops():
    started, may_finish = Event(), Event()

    def app(_environ, start_response):
        started.set()
        may_finish.wait(30)
        start_response("200 OK", [("Content-Length", str(len(LARGE)))])
        return [LARGE]

    with ThreadPoolExecutor(1) as pool:
        with serving(app, "127.0.0.1", 0) as port:
            answer = pool.submit(requests.get, f"http://127.0.0.1:{port}/", timeout=30)
            assert started.wait(30)
            Timer(0.7, may_finish.set).start()  # after the server has noticed that it must stop
        assert answer.result().content == LARGE
    with pytest.raises(requests.ConnectionError):
        requests.get(f"http://127.0.0.1:{port}/", timeout=30)


def test_a_port_in_use_is_named():
    with (
        serving(print, "127.0.0.1", 0) as port,
        pytest.raises(Refused, match="port is in use"),
        serving(print, "127.0.0.1", port),
    ):
        pass
