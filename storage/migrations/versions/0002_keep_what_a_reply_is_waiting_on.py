"""Keep what a reply is waiting on."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    with op.batch_alter_table("contacts") as batch_op:
        batch_op.add_column(
            sa.Column("answered_past_cap", sa.JSON(none_as_null=True), nullable=True)
        )
        batch_op.add_column(
            sa.Column("maybe_stop", sa.Boolean(), server_default=sa.false(), nullable=False)
        )
        batch_op.add_column(sa.Column("clarification", sa.JSON(none_as_null=True), nullable=True))

    with op.batch_alter_table("conversations") as batch_op:
        batch_op.add_column(sa.Column("menu", sa.JSON(none_as_null=True), nullable=True))

    with op.batch_alter_table("messages") as batch_op:
        batch_op.add_column(sa.Column("delivered_at", sa.DateTime(), nullable=True))

    with op.batch_alter_table("replies") as batch_op:
        batch_op.add_column(
            sa.Column("priority", sa.Boolean(), server_default=sa.false(), nullable=False)
        )
        batch_op.add_column(
            sa.Column(
                "added_to_alert_id",
                sa.BigInteger().with_variant(sa.Integer(), "sqlite"),
                nullable=True,
            )
        )
        batch_op.create_index(
            "ix_replies_added",
            ["added_to_alert_id"],
            unique=False,
            sqlite_where=sa.text("added_to_alert_id IS NOT NULL"),
            postgresql_where=sa.text("added_to_alert_id IS NOT NULL"),
        )

    with op.batch_alter_table("screenings") as batch_op:
        batch_op.add_column(
            sa.Column("assisted", sa.Boolean(), server_default=sa.false(), nullable=False)
        )
