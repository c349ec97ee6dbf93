"""A connection to the service that survives restarts and overload, for the examples beside this file."""

import http.client
import json
import os
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from pathlib import Path
from typing import Any

ATTEMPTS = 8
RETRIED_STATUSES = (408, 429, 502, 503, 504)


class Connection:
    """Sends the key in TRACKWEAR_API_KEY, if that is set. A refusal ends the program, with its reason."""

    def __init__(self, url: str) -> None:
        self.url = url.rstrip("/")
        key = os.environ.get("TRACKWEAR_API_KEY")
        self.headers = {"Authorization": f"Bearer {key}"} if key else {}

    def call(self, method: str, path: str, body: bytes | dict[str, Any] | None = None, **query: Any) -> Any:
        answer = json.loads(self.send(method, path, body, **query))
        for warning in answer.get("warnings", ()):
            print(f"Warning: {warning['message']}", file=sys.stderr)
        return answer

    def send(self, method: str, path: str, body: bytes | dict[str, Any] | None = None, **query: Any) -> bytes:
        """`body` is a table's bytes, or a JSON object."""
        headers = dict(self.headers)
        if body is not None:
            headers["Content-Type"] = "application/json" if isinstance(body, dict) else "text/csv"
        if method == "POST":
            # One key for all the attempts: if only the answer was lost, the next attempt gets that answer.
            headers["Idempotency-Key"] = str(uuid.uuid4())
        given = urllib.parse.urlencode({name: value for name, value in query.items() if value is not None})
        content = json.dumps(body).encode() if isinstance(body, dict) else body
        request = urllib.request.Request(f"{self.url}{path}?{given}", content, headers, method=method)

        for attempt in range(1, ATTEMPTS + 1):
            pause = 2 ** (attempt - 1)
            try:
                with urllib.request.urlopen(request, timeout=900) as response:
                    return response.read()
            except urllib.error.HTTPError as error:
                reason = _explain(error)
                if error.code not in RETRIED_STATUSES:
                    break
                asked = error.headers.get("Retry-After", "")
                pause = int(asked) if asked.isdecimal() else pause
            except (OSError, http.client.HTTPException) as error:
                reason = f"No answer from {self.url} ({error})."
            if attempt < ATTEMPTS:
                print(f"{reason} Trying again in {pause} s.", file=sys.stderr)
                time.sleep(pause)
        sys.exit(f"{method} {path} failed. {reason}")


def _explain(error: urllib.error.HTTPError) -> str:
    if error.headers.get_content_type() == "application/problem+json":
        return json.load(error)["detail"]
    return f"The answer was {error.code} {error.reason}."


def save(path: Path, content: bytes) -> None:
    """A reader sees the old file or the new one, never a part."""
    draft = path.with_name(f"{path.name}.part")
    draft.write_bytes(content)
    draft.replace(path)
