"""Uploaded files that wait in the temporary folder, between their preview and their storing."""

import re
import secrets
import shutil
import threading
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from fastapi import Request
from starlette.datastructures import UploadFile

from trackwear.scratch import scratch_folder
from trackwear.server.web.forms import no_room
from trackwear.usecases.errors import NotFound

KEPT_SECONDS = 3600
MOST_FILES = 20
# A second click may still be reading a file that the first has stored.
_GRACE_SECONDS = 120


@dataclass
class HeldFile:
    name: str
    path: Path
    key_name: str | None
    folder: ExitStack
    timer: threading.Timer | None = None


class HeldFiles:
    """Each is known by a random token, and only to the key that sent it. Past `MOST_FILES`, the oldest goes."""

    def __init__(self) -> None:
        self._files: dict[str, HeldFile] = {}
        self._lock = threading.RLock()

    def hold(self, request: Request, sent: UploadFile) -> str:
        name = re.split(r"[/\\]", sent.filename or "")[-1][-200:]
        # It keeps as much of its name as is safe, since that may hold the date of the run.
        safe = re.sub(r"[^\w.() +-]", "_", name, flags=re.ASCII)[-100:].strip(". ")
        with ExitStack() as folder:
            try:
                path = folder.enter_context(scratch_folder()) / f"_{safe}"
                with path.open("wb") as copy:
                    shutil.copyfileobj(sent.file, copy)
            except OSError as error:
                raise no_room(error) from None
            held = HeldFile(name, path, request.state.caller.key_name, folder.pop_all())
        token = secrets.token_urlsafe(16)
        with self._lock:
            self._files[token] = held
            self._keep_for(token, KEPT_SECONDS)
            for oldest in list(self._files)[:-MOST_FILES]:
                self._discard(oldest)
        return token

    def find(self, request: Request, token: str) -> HeldFile:
        caller = request.state.caller
        with self._lock:
            held = self._files.get(token)
            if held is None or caller.read_only or held.key_name != caller.key_name:
                message = (
                    "This file no longer waits here: it was stored, or left for an hour. Upload it again."
                )
                raise NotFound("unknown_file", message, "")
            self._keep_for(token, KEPT_SECONDS)
        return held

    def release(self, token: str) -> None:
        with self._lock:
            if token in self._files:
                self._keep_for(token, _GRACE_SECONDS)

    def _keep_for(self, token: str, seconds: float) -> None:
        held = self._files[token]
        if held.timer:
            held.timer.cancel()
        held.timer = threading.Timer(seconds, self._discard, [token])
        held.timer.daemon = True
        held.timer.start()

    def _discard(self, token: str) -> None:
        with self._lock:
            held = self._files.pop(token, None)
        if held and held.timer:
            held.timer.cancel()
            held.folder.close()


def held_files(request: Request) -> HeldFiles:
    files: HeldFiles = request.app.state.held_files
    return files
