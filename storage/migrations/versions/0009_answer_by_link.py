"""Let patients answer on a page, through a private link."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column(
        "patients",
        sa.Column("answer_by", sa.String(length=32), nullable=False, server_default="text"),
    )
    for table in ("conversations", "replies"):
        op.add_column(
            table, sa.Column("by_link", sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.create_table(
        "answer_links",
        sa.Column("id", INTEGER, nullable=False),
        sa.Column("patient_id", INTEGER, nullable=False),
        sa.Column("screening_id", INTEGER, nullable=False),
        sa.Column("seed", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("wrong_years", INTEGER, nullable=False),
        sa.Column("answered_at", sa.DateTime()),
        sa.PrimaryKeyConstraint("id", name="pk_answer_links"),
        sa.UniqueConstraint("screening_id", name="uq_answer_links_screening_id"),
        sa.UniqueConstraint("digest", name="uq_answer_links_digest"),
        *(
            sa.ForeignKeyConstraint(
                [column], [target], name=f"fk_answer_links_{column}", ondelete="CASCADE"
            )
            for column, target in (("patient_id", "patients.id"), ("screening_id", "screenings.id"))
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_answer_links_patient_id", "answer_links", ["patient_id"])
