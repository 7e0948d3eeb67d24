"""One long-lived event loop, for calling an asynchronous library from ordinary threads."""

import asyncio
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import Future, wait
from typing import Any, TypeVar

T = TypeVar("T")


class LoopThread:
    def __init__(self, name: str) -> None:
        self._loop = asyncio.new_event_loop()
        self._pending: dict[Future[Any], bool] = {}  # the value: whether it may be interrupted
        self._thread = threading.Thread(target=self._loop.run_forever, name=name, daemon=True)
        self._thread.start()

    def submit(self, work: Coroutine[Any, Any, T], *, interruptible: bool = False) -> Future[T]:
        future = asyncio.run_coroutine_threadsafe(work, self._loop)
        self._pending[future] = interruptible
        future.add_done_callback(self._pending.pop)
        return future

    def stop(self, patience: float, last: Callable[[], Coroutine[Any, Any, None]]) -> None:
        """Interrupt what may be interrupted, give the rest `patience` seconds, then run `last`."""
        pending = self._pending.copy()
        for future, interruptible in pending.items():
            if interruptible:
                future.cancel()
        _, late = wait([future for future in pending if not future.cancelled()], patience)
        for future in late:
            future.cancel()
        wait([self.submit(self._wind_down(last))], patience)
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    async def _wind_down(self, last: Callable[[], Coroutine[Any, Any, None]]) -> None:
        others = asyncio.all_tasks() - {asyncio.current_task()}
        # An HTTP library can swallow a cancellation that comes while it is connecting.
        while others:
            for task in others:
                task.cancel()
            _, others = await asyncio.wait(others, timeout=0.05)
        await last()
        await self._loop.shutdown_asyncgens()
