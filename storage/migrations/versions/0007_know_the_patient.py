"""Keep a patient's clinical facts, site and named nurse, and when a pause ends."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    for name in ("given_name", "family_name", "cancer", "site"):
        op.add_column("patients", sa.Column(name, sa.Text()))
    for name in ("surgery_date", "paused_until"):
        op.add_column("patients", sa.Column(name, sa.Date()))
    op.add_column("patients", sa.Column("affected_side", sa.String(length=32)))
    op.add_column("patients", sa.Column("known_lymphedema", sa.Boolean()))
    # Written out, because Alembic would rebuild the table to add a foreign key on SQLite.
    integer = "INTEGER" if op.get_bind().dialect.name == "sqlite" else "BIGINT"
    op.execute(
        f"ALTER TABLE patients ADD COLUMN nurse_id {integer} "
        "CONSTRAINT fk_patients_nurse_id REFERENCES staff (id)"
    )
    for name in ("site", "nurse_id"):
        op.create_index(f"ix_patients_{name}", "patients", [name])
    op.add_column("enrolments", sa.Column("paused_until", sa.Date()))
