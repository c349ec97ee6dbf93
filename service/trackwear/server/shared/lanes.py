"""Bounds how many requests of a kind run at once, and how many wait for how long."""

import asyncio
import math
from collections.abc import Iterator
from contextlib import contextmanager

from trackwear.server.shared.problems import Rejection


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
    def place(self) -> Iterator["Place"]:
        if self.admitted >= self._places:
            raise self._full()
        place = Place(self)
        self.admitted += 1
        try:
            yield place
        finally:
            self.admitted -= 1
            if place.has_turn:
                self.running -= 1
                self._turns.release()

    async def wait(self) -> None:
        try:
            async with asyncio.timeout(self._patience):
                await self._turns.acquire()
        except TimeoutError:
            raise self._full() from None
        self.running += 1

    def _full(self) -> Rejection:
        return Rejection(
            429,
            "too_many_requests",
            "The service is busy with other requests of this kind. Nothing was stored.",
            "Send it again after `Retry-After` seconds, and send fewer at once.",
            headers={"Retry-After": str(min(10, max(1, math.ceil(self._patience))))},
        )


class Place:
    def __init__(self, lane: Lane) -> None:
        self.has_turn = False
        self._lane = lane

    async def take_turn(self) -> None:
        await self._lane.wait()
        self.has_turn = True
