"""The one warning type, which every layer hands on with its result."""

from dataclasses import dataclass
from typing import TypedDict


@dataclass(frozen=True)
class Notice:
    """A warning that goes with a result.

    Attributes
    ----------
    code
        A stable name for this kind of warning.
    message
        What it means, for people.
    indicator
        The position of the indicator that it is about, if any. The core knows indicators only by position.
    """

    code: str
    message: str
    indicator: int | None = None


class NoticeJson(TypedDict):
    """A notice as it is stored and answered. Its message already names the indicator."""

    code: str
    message: str


def notice_json(notice: Notice) -> NoticeJson:
    return {"code": notice.code, "message": notice.message}
