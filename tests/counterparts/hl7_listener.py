"""python-hl7's MLLP server, which parses and acknowledges, and hl7apy's strict validator."""

import asyncio
import threading
from collections import deque
from contextlib import suppress

import hl7
from hl7.mllp import start_hl7_server
from hl7apy.consts import VALIDATION_LEVEL
from hl7apy.parser import parse_message

from tests.standins.faults import StandIn


def validate(message):
    """Raises unless this is a valid 2.5.1 message."""
    parse_message(str(message), validation_level=VALIDATION_LEVEL.STRICT).validate()


def frame(answer):
    return b"\x0b" + str(answer).encode() + b"\x1c\r"


class Hl7Listener(StandIn):
    """Accepts every message, unless `answers` holds a function of it that gives pieces to send.

    No pieces is silence, and a piece that is None hangs up.
    """

    def __init__(self, tls=None):
        super().__init__()
        self.received, self.answers = [], deque()
        self._tls, self._thread = tls, None

    @property
    def url(self):
        return f"{'mllps' if self._tls else 'mllp'}://127.0.0.1:{self.port}"

    def refuse_next(self, code="AE", words="Unknown patient"):
        self.answers.append(lambda sent: [frame(f"{str(sent.create_ack(code)).strip()}|{words}")])

    def start(self):
        ready = threading.Event()
        self._thread = threading.Thread(target=asyncio.run, args=[self._run(ready)], daemon=True)
        self._thread.start()
        assert ready.wait(30)

    def stop(self):
        if self._thread:
            self._loop.call_soon_threadsafe(self._stopping.set)
            self._thread.join()
            self._thread = None

    async def _run(self, ready):
        self._loop, self._stopping = asyncio.get_running_loop(), asyncio.Event()
        server = await start_hl7_server(
            self._serve, "127.0.0.1", self.port, encoding="utf-8", ssl=self._tls
        )
        self.port = server.sockets[0].getsockname()[1]
        ready.set()
        await self._stopping.wait()
        server.close()

    async def _serve(self, reader, writer):
        with suppress(asyncio.IncompleteReadError, asyncio.CancelledError, OSError):
            while await self._answer(await reader.readmessage(), writer):
                pass
        writer.close()

    async def _answer(self, message: hl7.Message, writer):
        with self.lock:
            self.received.append(message)
            self.changed()
        pieces = self.answers.popleft()(message) if self.answers else [frame(message.create_ack())]
        for piece in pieces:
            if piece is None:
                return False
            writer.write(piece)
            await writer.drain()
            await asyncio.sleep(0.01)  # so that each piece is a packet of its own
        return True
