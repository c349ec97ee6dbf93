"""Lists come a page at a time. A cursor holds the sort key of the last item given."""

import base64
import struct
import zlib
from collections.abc import Callable, Sequence
from typing import Annotated, TypeVar

from pydantic import Field

from trackwear.usecases.errors import Refusal
from trackwear.usecases.fields import Body

T = TypeVar("T")

NextCursor = Annotated[
    str | None, Field(description="Pass this as `cursor` to get the next page. Null on the last page.")
]


class PageQuery(Body):
    limit: int = Field(default=100, ge=1, le=1000, description="The most items to return.")
    cursor: str | None = Field(default=None, max_length=200, description="`next_cursor` of the page before.")

    def after(self, width: int) -> tuple[int, ...] | None:
        """The cursor's sort key, of `width` integers, or None on the first page."""
        if not self.cursor:
            return None
        try:
            packed = base64.b64decode(self.cursor + "=" * (-len(self.cursor) % 4), b"-_", validate=True)
            sort_key = struct.unpack(f">{width}q", packed[:-4])
            if encode_cursor(sort_key) != self.cursor:
                raise ValueError("The checksum differs")
        except (ValueError, struct.error):
            raise Refusal(
                "invalid_cursor",
                "This cursor did not come from this list.",
                "Pass `next_cursor` as it was given, or leave `cursor` out to start again.",
                field="cursor",
            ) from None
        return sort_key

    def cut(
        self, rows: Sequence[T], sort_key: Callable[[T], Sequence[int]]
    ) -> tuple[Sequence[T], str | None]:
        """A page and its cursor, from up to `limit + 1` rows."""
        page = rows[: self.limit]
        return page, encode_cursor(sort_key(page[-1])) if len(rows) > self.limit else None


def encode_cursor(sort_key: Sequence[int]) -> str:
    packed = struct.pack(f">{len(sort_key)}q", *sort_key)
    return base64.urlsafe_b64encode(packed + zlib.crc32(packed).to_bytes(4)).decode().rstrip("=")
