"""Keep the day that a paced import gave an enrolment."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("enrolments", sa.Column("paced_to", sa.Date(), nullable=True))
