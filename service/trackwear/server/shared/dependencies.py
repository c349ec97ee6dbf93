"""What a route is handed besides the request."""

from typing import Annotated

from fastapi import Depends, Request

from trackwear.store.connection.database import Database


async def _database(request: Request) -> Database:
    db: Database = request.app.state.db
    return db


Db = Annotated[Database, Depends(_database)]
