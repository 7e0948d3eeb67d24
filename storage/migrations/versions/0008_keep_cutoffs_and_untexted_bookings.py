"""Keep the cut-off that each result was judged by, and whether a booking is texted."""

import ast
from datetime import datetime

import sqlalchemy as sa
from alembic import op

import scoring

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column(
        "follow_ups", sa.Column("texted", sa.Boolean(), nullable=False, server_default=sa.true())
    )
    op.add_column("screenings", sa.Column("cutoff", sa.Double()))
    _fill_cutoffs()


def _fill_cutoffs() -> None:
    """Give each result the cut-off of its day, by replaying the audit log's changes."""
    connection = op.get_bind()
    instruments = dict(scoring.built_in())
    for key, source in connection.execute(sa.text("SELECT key, source FROM own_instruments")):
        try:
            instruments.setdefault(key, scoring.parse_instrument(source))
        except scoring.ScoringError:
            continue
    logged = sa.text(
        "SELECT at, detail FROM audit_entries WHERE action = 'changed thresholds' ORDER BY id"
    ).columns(at=sa.DateTime)
    changes = [(key, datetime(1900, 1, 1), "{}") for key in instruments]  # noqa: DTZ001
    for at, detail in connection.execute(logged).all():
        key, _, overrides = detail.partition(" ")
        changes.append((key, at, overrides))
    fill = sa.text(
        "UPDATE screenings SET cutoff = :cutoff WHERE instrument = :key "
        "AND positive IS NOT NULL AND coalesce(amended_at, closed_at) > :since"
    ).bindparams(sa.bindparam("since", type_=sa.DateTime))
    for key, since, overrides in changes:
        try:
            scales = instruments[key].with_thresholds(ast.literal_eval(overrides)).scales
        except (KeyError, SyntaxError, ValueError, scoring.ScoringError):
            continue
        cutoff = next((scale.cutoff for scale in scales if scale.cutoff is not None), None)
        if cutoff is not None:
            connection.execute(fill, {"key": key, "since": since, "cutoff": cutoff})
