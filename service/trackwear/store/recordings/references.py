"""Each track's reference: its marks, by kilometre post and channel."""

from collections.abc import Mapping

import sqlalchemy as sa

from trackwear.store.connection.database import Writer, batches
from trackwear.store.schema.recordings import reference_marks

PostAndChannel = tuple[int, str]


def load_marks(connection: sa.Connection, track: str, first: int, last: int) -> dict[PostAndChannel, bytes]:
    """From the first post to the last, both included."""
    table = reference_marks.c
    query = sa.select(table.post, table.channel, table.marks)
    found = connection.execute(query.where(table.track == track, table.post.between(first, last)))
    return {(post, channel): marks for post, channel, marks in found}


def save_marks(tx: Writer, track: str, recording_key: int, marks: Mapping[PostAndChannel, bytes]) -> None:
    table = reference_marks.c
    for channel in {channel for _, channel in marks}:
        for posts in batches([post for post, own in marks if own == channel]):
            outdated = table.track == track, table.channel == channel, table.post.in_(posts)
            tx.connection.execute(reference_marks.delete().where(*outdated))
    rows = [
        {"track": track, "post": post, "channel": channel, "marks": content, "recording_key": recording_key}
        for (post, channel), content in marks.items()
    ]
    if rows:
        tx.connection.execute(reference_marks.insert(), rows)
