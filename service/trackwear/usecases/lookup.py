"""Finds what a request names, or refuses."""

import sqlalchemy as sa

from trackwear.store.groups import Group, find_group
from trackwear.store.sections import Section, find_section
from trackwear.usecases.errors import NotFound


def require_section(connection: sa.Connection, section_id: str) -> Section:
    if section := find_section(connection, section_id):
        return section
    raise NotFound(
        "unknown_section",
        f"There is no section {section_id}.",
        "Check its id, or create it with PUT /sections/{id} or by uploading its inspections.",
        field="section_id",
    )


def require_group(connection: sa.Connection, group_id: str) -> Group:
    if group := find_group(connection, group_id):
        return group
    raise NotFound(
        "unknown_group",
        f"There is no group {group_id}.",
        "Check its id, or create it with PUT /groups/{id}.",
        field="group",
    )


def group_key_of(connection: sa.Connection, group_id: str | None) -> int | None:
    """For an optional filter."""
    return None if group_id is None else require_group(connection, group_id).key


def section_key_of(connection: sa.Connection, section_id: str | None) -> int | None:
    """For an optional filter."""
    return None if section_id is None else require_section(connection, section_id).key
