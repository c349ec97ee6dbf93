"""Bounds how many requests of a kind run at once, and how many wait for how long."""

import asyncio
import math
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

from trackwear.server.shared.problems import Rejection

TakeTurn = Callable[[], Awaitable[None]]


class Lane:
    """A request holds a place while its body arrives, and a turn only once it is in.

    So a slow sender keeps nobody from running, and what waits in memory or on disk is still bounded.
    """

    def __init__(self, width: int, queue_length: int, patience: float) -> None:
        self.admitted = 0
        self.running = 0
        self._places = width + queue_length
        self._patience = patience
        self._turns = asyncio.Semaphore(width)

    @contextmanager
    def place(self) -> Iterator[TakeTurn]:
        """Holds a place for the block. Await what it gives to take a turn, which lasts as long."""
        if self.admitted >= self._places:
            raise self._full()
        has_turn = False

        async def take_turn() -> None:
            nonlocal has_turn
            try:
                async with asyncio.timeout(self._patience):
                    has_turn = await self._turns.acquire()
            except TimeoutError:
                raise self._full() from None
            self.running += 1

        self.admitted += 1
        try:
            yield take_turn
        finally:
            self.admitted -= 1
            if has_turn:
                self.running -= 1
                self._turns.release()

    def _full(self) -> Rejection:
        return Rejection(
            429,
            "too_many_requests",
            "The service is busy with other requests of this kind. Nothing was stored.",
            "Send it again after `Retry-After` seconds, and send fewer at once.",
            headers={"Retry-After": str(min(10, max(1, math.ceil(self._patience))))},
        )
