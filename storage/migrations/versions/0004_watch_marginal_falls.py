"""Watch marginal falls until their re-check, and keep the answers to follow-up questions."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column(
        "screenings",
        sa.Column("is_recheck", sa.Boolean(), nullable=False, server_default=sa.false()),
    )
    op.add_column("screenings", sa.Column("extra_answers", sa.JSON(none_as_null=True)))
    op.create_table(
        "watches",
        sa.Column("id", INTEGER, nullable=False),
        sa.Column("patient_id", INTEGER, nullable=False),
        sa.Column("instrument", sa.Text(), nullable=False),
        sa.Column("screening_id", INTEGER, nullable=False),
        sa.Column("reasons", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("state", sa.String(length=32), nullable=False),
        sa.Column("started_at", sa.DateTime(), nullable=False),
        sa.Column("due_on", sa.Date(), nullable=False),
        sa.Column("wake_at", sa.DateTime()),
        sa.Column("ended_at", sa.DateTime()),
        sa.Column("recheck_id", INTEGER),
        sa.PrimaryKeyConstraint("id", name="pk_watches"),
        sa.UniqueConstraint("screening_id", name="uq_watches_screening_id"),
        *(
            sa.ForeignKeyConstraint(
                [column], [target], name=f"fk_watches_{column}", ondelete=action
            )
            for column, target, action in (
                ("patient_id", "patients.id", "CASCADE"),
                ("screening_id", "screenings.id", "CASCADE"),
                ("recheck_id", "screenings.id", "SET NULL"),
            )
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_watches_patient_id", "watches", ["patient_id"])
    for name, column in (("ix_watches_wake", "wake_at"), ("ix_watches_recheck", "recheck_id")):
        only = sa.text(f"{column} IS NOT NULL")
        op.create_index(name, "watches", [column], sqlite_where=only, postgresql_where=only)
