"""Text staff phones, and find messages by when they left."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("messages", sa.Column("staff_phone", sa.Text()))
    only = sa.text("handed_at IS NOT NULL")
    op.create_index(
        "ix_messages_handed",
        "messages",
        ["channel", "handed_at"],
        sqlite_where=only,
        postgresql_where=only,
    )
