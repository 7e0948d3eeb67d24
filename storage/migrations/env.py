"""Alembic's entry point. `storage.schema` supplies the connection, inside its transaction."""

from typing import Literal

import sqlalchemy as sa
from alembic import context

from storage.models.base import Base, UtcDateTime


def _render(kind: str, item: object, _: object) -> str | Literal[False]:
    """Write plain column types into a draft, so that no migration depends on today's models."""
    if kind == "type" and isinstance(item, UtcDateTime):
        return "sa.DateTime()"
    if kind == "type" and isinstance(item, sa.Enum):
        return f"sa.String(length={item.length})"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Base.metadata,
    render_as_batch=True,
    render_item=_render,
)
with context.begin_transaction():
    context.run_migrations()
