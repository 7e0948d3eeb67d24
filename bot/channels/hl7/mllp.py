"""MLLP: one framed message over TCP or TLS, and one framed answer.

Each message has a connection of its own, so that a late answer is never taken for the next one's.
"""

import socket
import ssl
import time

from bot.channels.hl7.ack import MAX_BYTES
from bot.channels.messages import TIMEOUT, ChannelError, Failure

_START, _END = b"\x0b", b"\x1c"


class MllpTransport:
    def __init__(self, host: str, port: int, tls: ssl.SSLContext | None, timeout: float) -> None:
        self._host, self._port, self._tls, self._timeout = host, port, tls, timeout

    def exchange(self, message: bytes) -> bytes:
        """Send the message and return the answer, without its frame."""
        with self._connect() as connection:
            try:
                connection.sendall(_START + message + _END + b"\r")
                return self._read_frame(connection)
            except TimeoutError:
                raise ChannelError(Failure.UNKNOWN, "timeout") from None
            except OSError:
                raise ChannelError(Failure.UNKNOWN, "dropped") from None

    def probe(self) -> None:
        """Connect, and send nothing."""
        self._connect().close()

    def _connect(self) -> socket.socket:
        try:
            connection = socket.create_connection((self._host, self._port), TIMEOUT)
        except (OSError, UnicodeError):
            raise ChannelError(Failure.RETRY, "no-connection") from None
        if self._tls is None:
            return connection
        try:
            return self._tls.wrap_socket(connection, server_hostname=self._host)
        except ssl.SSLCertVerificationError:
            raise ChannelError(Failure.SETUP, "certificate") from None
        except OSError:
            raise ChannelError(Failure.RETRY, "tls") from None

    def _read_frame(self, connection: socket.socket) -> bytes:
        deadline, received = time.monotonic() + self._timeout, b""
        while _END not in received:
            left = deadline - time.monotonic()
            if left <= 0:
                raise TimeoutError
            connection.settimeout(left)
            piece = connection.recv(65536)
            if not piece:
                raise ConnectionError
            received += piece
            if len(received) > MAX_BYTES:
                raise ChannelError(Failure.UNKNOWN, "not-an-ack")
        return received.partition(_END)[0].rpartition(_START)[2]
