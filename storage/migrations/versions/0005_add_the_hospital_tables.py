"""Add work accounts, filed results and hospital records."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "work_accounts",
        sa.Column(
            "staff_id",
            sa.BigInteger().with_variant(sa.Integer(), "sqlite"),
            autoincrement=False,
            nullable=False,
        ),
        sa.Column("issuer", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("linked_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(
            ["staff_id"], ["staff.id"], name=op.f("fk_work_accounts_staff_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("staff_id", name=op.f("pk_work_accounts")),
        sa.UniqueConstraint("issuer", "subject", name=op.f("uq_work_accounts_issuer_subject")),
    )
    op.create_table(
        "hospital_records",
        sa.Column(
            "patient_id",
            sa.BigInteger().with_variant(sa.Integer(), "sqlite"),
            autoincrement=False,
            nullable=False,
        ),
        sa.Column("match", sa.String(length=32), nullable=True),
        sa.Column("read_at", sa.DateTime(), nullable=True),
        sa.Column("read_due_at", sa.DateTime(), nullable=True),
        sa.Column("resource_url", sa.Text(), nullable=True),
        sa.Column("record_id", sa.Text(), nullable=True),
        sa.Column("waiting_since", sa.DateTime(), nullable=True),
        sa.Column("cleared_at", sa.DateTime(), nullable=True),
        sa.Column("known_phone", sa.Text(), nullable=True),
        sa.Column("new_phone", sa.Text(), nullable=True),
        sa.Column("merged_into", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("declined_merge", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["patient_id"],
            ["patients.id"],
            name=op.f("fk_hospital_records_patient_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("patient_id", name=op.f("pk_hospital_records")),
    )
    with op.batch_alter_table("hospital_records", schema=None) as batch_op:
        batch_op.create_index(
            "ix_hospital_records_read",
            ["read_due_at"],
            unique=False,
            sqlite_where=sa.text("read_due_at IS NOT NULL"),
            postgresql_where=sa.text("read_due_at IS NOT NULL"),
        )

    op.create_table(
        "filings",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column(
            "patient_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False
        ),
        sa.Column(
            "screening_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False
        ),
        sa.Column(
            "message_id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False
        ),
        sa.Column("kind", sa.String(length=32), nullable=False),
        sa.Column("control_id", sa.Text(), nullable=False),
        sa.Column("record_id", sa.Text(), nullable=False),
        sa.Column("instrument", sa.Text(), nullable=False),
        sa.Column("observed_at", sa.DateTime(), nullable=False),
        sa.Column("reported_scales", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["message_id"], ["messages.id"], name=op.f("fk_filings_message_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["patient_id"], ["patients.id"], name=op.f("fk_filings_patient_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_filings")),
        sa.UniqueConstraint("message_id", name=op.f("uq_filings_message_id")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("filings", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_filings_patient_id"), ["patient_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_filings_screening_id"), ["screening_id"], unique=False)
