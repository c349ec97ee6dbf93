"""The text of JSON columns, by pydantic's parser and writer, which are several times as fast as Python's own.

Python's own take over for the one thing that those refuse: half of a surrogate pair.
"""

import json
from typing import Any

import pydantic_core


def read_json(text: str | bytes) -> Any:
    try:
        return pydantic_core.from_json(text)
    except ValueError:
        return json.loads(text)


def write_json(value: object) -> str:
    """One line of ASCII, which a database of any encoding can store."""
    try:
        return pydantic_core.to_json(value, ensure_ascii=True).decode()
    except ValueError:
        return json.dumps(value)
