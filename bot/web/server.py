"""Serves the application with waitress, and stops without dropping a request.

waitress has no graceful stop, so this module runs its event loop and reads its connections' state.
Neither is a documented interface: pyproject.toml allows only the series that is tested.
"""

import errno
import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any
from wsgiref.types import WSGIApplication

from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, MultiSocketServer, create_server

from bot.errors import Refused

THREADS = 8
LARGEST_REQUEST = 64 * 1024 * 1024  # bytes; each route has a lower limit of its own
_SHUTDOWN_TIMEOUT = 10


@contextmanager
def serving(app: WSGIApplication, host: str, port: int) -> Iterator[int]:
    """Serve in the background and yield the port, which matters when 0 asked for any."""
    sockets: dict[int, Any] = {}
    try:
        server: Any = create_server(
            app,
            map=sockets,
            host=host,
            port=port,
            threads=THREADS,
            connection_limit=500,
            channel_timeout=30,
            cleanup_interval=10,
            asyncore_use_poll=True,
            max_request_body_size=LARGEST_REQUEST,
            clear_untrusted_proxy_headers=False,  # the app reads them only with TRUSTED_PROXIES
            ident="limbcheck",
        )
    except (OSError, ValueError) as error:
        taken = getattr(error, "errno", None) == errno.EADDRINUSE
        cause = "the port is in use; choose another with --port" if taken else str(error)
        raise Refused(f"Cannot listen on {host}:{port}: {cause}.") from None
    stop = Event()
    thread = Thread(target=_loop, args=(server, sockets, stop), name="http", daemon=True)
    thread.start()
    try:
        several = getattr(server, "effective_listen", None)
        yield int(several[0][1] if several else server.effective_port)
    finally:
        stop.set()
        thread.join()


def _loop(server: BaseWSGIServer | MultiSocketServer, sockets: dict[int, Any], stop: Event) -> None:
    while not stop.is_set():
        wasyncore.loop(timeout=0.5, use_poll=True, map=sockets, count=1)
    for listener in sockets.values():
        listener.accepting = False
    deadline = time.monotonic() + _SHUTDOWN_TIMEOUT
    while time.monotonic() < deadline and any(map(_is_busy, list(sockets.values()))):
        wasyncore.loop(timeout=0.05, use_poll=True, map=sockets, count=1)
    server.task_dispatcher.shutdown(timeout=1)
    wasyncore.close_all(sockets)


def _is_busy(connection: object) -> bool:
    """Say whether a connection has a request to answer, or a response still to send."""
    return isinstance(connection, HTTPChannel) and bool(
        connection.requests or connection.total_outbufs_len
    )
