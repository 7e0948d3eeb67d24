"""A small keep-alive HTTP server and client, cheap enough not to be what a benchmark measures."""

import http.client
import json
import select
import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from http import HTTPStatus
from urllib.parse import parse_qsl, urlsplit

from tests.standins.faults import Fault, StandIn


@dataclass
class Request:
    method: str
    path: str
    headers: dict  # names in lower case
    fields: dict  # from the query and the form


@dataclass(eq=False)
class Response:
    status: int
    body: object
    headers: dict = field(default_factory=dict)

    def encode(self):
        body = self.body if isinstance(self.body, bytes) else json.dumps(self.body).encode()
        headers = {"Content-Type": "application/json", "Content-Length": len(body), **self.headers}
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        phrase = HTTPStatus(self.status).phrase
        return f"HTTP/1.1 {self.status} {phrase}\r\n{lines}\r\n".encode() + body


class HttpStandIn(StandIn):
    """Subclasses give `operation(request)`, `answer(operation, request)` and `failure(busy)`.

    Faults may be scripted as a `Fault`, or as a `Response` to give instead.
    """

    def __init__(self, tls=None):
        super().__init__()
        self.connections_made = 0
        self.stopped = threading.Event()
        self._tls = tls
        self._listener = None
        self._open = set()

    @property
    def url(self):
        return f"{'https' if self._tls else 'http'}://127.0.0.1:{self.port}"

    def start(self):
        self.stopped.clear()
        self._listener = socket.create_server(("127.0.0.1", self.port), backlog=512)
        self.port = self._listener.getsockname()[1]
        self._acceptor = threading.Thread(target=self._accept, args=[self._listener], daemon=True)
        self._acceptor.start()

    def stop(self):
        if self._listener is None:
            return
        self.stopped.set()
        socket.create_connection(("127.0.0.1", self.port)).close()  # wakes accept()
        self._acceptor.join()
        self._listener.close()
        self._listener = None
        for connection in self._open.copy():
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
        self.changed()

    def _accept(self, listener):
        while True:
            connection, _ = listener.accept()
            if self.stopped.is_set():
                connection.close()
                return
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            if self._tls:
                connection = self._tls.wrap_socket(connection, True, do_handshake_on_connect=False)
            self.connections_made += 1
            self._open.add(connection)
            threading.Thread(target=self._serve, args=[connection], daemon=True).start()

    def _serve(self, connection):
        with suppress(OSError), connection, connection.makefile("rb") as stream:
            while (request := _read_request(stream)) and (response := self._respond(request)):
                connection.sendall(response.encode())
        self._open.discard(connection)

    def _respond(self, request):
        operation = self.operation(request)
        with self.lock:
            self.calls[operation] += 1
            self.changed()
        fault = self.faults.draw(operation)
        if self.faults.delay:
            time.sleep(self.faults.delay)
        if isinstance(fault, Response):
            return fault
        if fault is None:
            return self.answer(operation, request)
        if fault.carried_out:
            self.answer(operation, request)
        if fault.hangs:
            self.stopped.wait(self.faults.hang)
        return None if fault.silent else self.failure(fault is Fault.RATE_LIMIT)


def _read_request(stream):
    first = stream.readline().decode("latin-1").split()
    if len(first) != 3:
        return None
    headers = {}
    while line := stream.readline().decode("latin-1").strip():
        name, _, value = line.partition(":")
        headers[name.lower()] = value.strip()
    length = int(headers.get("content-length", 0))
    body = stream.read(length)
    if len(body) < length:  # the caller died mid-request
        return None
    path, _, query = first[1].partition("?")
    fields = dict(parse_qsl(f"{query}&{body.decode()}", keep_blank_values=True))
    return Request(first[0], path, headers, fields)


_connections = threading.local()


class _Connections(dict):
    def __del__(self):
        for connection in self.values():
            connection.close()


def post(url, body, headers, timeout=15):
    """POST to a loopback webhook, reusing this thread's connection. None if it gave no answer."""
    parts = urlsplit(url)
    assert parts.hostname in ("127.0.0.1", "localhost"), "webhooks go to loopback only"
    mine = vars(_connections).setdefault("open", _Connections())
    if parts.port not in mine:
        mine[parts.port] = http.client.HTTPConnection("127.0.0.1", parts.port, timeout=timeout)
    connection = mine[parts.port]
    if connection.sock and _hung_up(connection.sock):
        connection.close()
    try:
        connection.request("POST", parts._replace(scheme="", netloc="").geturl(), body, headers)
        response = connection.getresponse()
        response.read()
    except (OSError, http.client.HTTPException):
        connection.close()
        return None
    return response.status


def _hung_up(sock):
    watch = select.poll()
    watch.register(sock, select.POLLIN)
    return bool(watch.poll(0))
