"""Record calls, snoozes and reopenings, how severe an alert is, and who covers for whom."""

import sqlalchemy as sa
from alembic import op

import scoring

revision = "0003"
down_revision = "0002"

INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    for name in ("severity", "worsened_by"):
        op.add_column("alerts", sa.Column(name, sa.Double()))
    for name in ("emailed_alone_at", "announce_at", "snoozed_until", "contacted_at"):
        op.add_column("alerts", sa.Column(name, sa.DateTime()))
    for name, column, where in (
        ("ix_alerts_announce", "announce_at", "announce_at IS NOT NULL"),
        ("ix_alerts_emailed", "emailed_alone_at", "emailed_alone_at IS NOT NULL"),
        ("ix_alerts_unreached", "patient_id", "outcome = 'could_not_reach'"),
    ):
        only = sa.text(where)
        op.create_index(name, "alerts", [column], sqlite_where=only, postgresql_where=only)
    op.add_column("staff", sa.Column("away_since", sa.DateTime()))
    op.add_column("staff", sa.Column("back_at", sa.DateTime()))
    op.add_column("staff", sa.Column("cover_id", INTEGER))
    _create_tables()
    _fill_severity()
    _fill_first_contact()


def _create_tables() -> None:
    op.create_table(
        "alert_events",
        sa.Column("id", INTEGER, nullable=False),
        sa.Column("alert_id", INTEGER, nullable=False),
        sa.Column("kind", sa.String(length=32), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("author", sa.Text()),
        sa.Column("note", sa.Text()),
        sa.Column("until", sa.Date()),
        sa.Column("outcome", sa.String(length=32)),
        sa.PrimaryKeyConstraint("id", name="pk_alert_events"),
        sa.ForeignKeyConstraint(
            ["alert_id"], ["alerts.id"], name="fk_alert_events_alert_id", ondelete="CASCADE"
        ),
    )
    op.create_index("ix_alert_events_alert_id", "alert_events", ["alert_id"])
    op.create_table(
        "covered_patients",
        sa.Column("patient_id", INTEGER, nullable=False),
        sa.Column("usual_nurse_id", INTEGER, nullable=False),
        sa.Column("cover_id", INTEGER),
        sa.PrimaryKeyConstraint("patient_id", name="pk_covered_patients"),
        sa.ForeignKeyConstraint(
            ["patient_id"],
            ["patients.id"],
            name="fk_covered_patients_patient_id",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["usual_nurse_id"], ["staff.id"], name="fk_covered_patients_usual_nurse_id"
        ),
        sa.ForeignKeyConstraint(["cover_id"], ["staff.id"], name="fk_covered_patients_cover_id"),
    )
    op.create_index("ix_covered_patients_usual_nurse_id", "covered_patients", ["usual_nurse_id"])


def _fill_severity() -> None:
    """Measure the alerts already raised, so that they too are listed worst first."""
    connection = op.get_bind()
    instruments = dict(scoring.built_in())
    for key, source in connection.execute(sa.text("SELECT key, source FROM own_instruments")):
        try:
            instruments.setdefault(key, scoring.parse_instrument(source))
        except scoring.ScoringError:
            continue  # its alerts are listed after the measured ones
    raised = sa.text(
        "SELECT alerts.id, reasons, instrument FROM alerts "
        "JOIN screenings ON screenings.id = screening_id"
    ).columns(reasons=sa.JSON)
    measured = []
    for alert_id, reasons, key in connection.execute(raised).all():
        if key not in instruments or not reasons or "scale" not in reasons[0]:
            continue
        scale, score = instruments[key].scale(reasons[0]["scale"]), reasons[0]["score"]
        score = reasons[0]["threshold"] if score is None else score
        span, best = scale.high - scale.low, scale.high if scale.higher_is_better else scale.low
        earlier = [r["earlier"] for r in reasons if r.get("scale") == scale.key and r["against"]]
        measured.append(
            {
                "id": alert_id,
                "severity": scale.worse_by(score, best) / span,
                "change": scale.worse_by(score, earlier[0]) / span if earlier else None,
            }
        )
    if measured:
        fill = "UPDATE alerts SET severity = :severity, worsened_by = :change WHERE id = :id"
        connection.execute(sa.text(fill), measured)


def _fill_first_contact() -> None:
    op.execute(
        "UPDATE alerts SET contacted_at = (SELECT min(booked_at) FROM follow_ups "
        "WHERE alert_id = alerts.id "
        "AND (follow_ups.kind = 'visit' OR follow_ups.status = 'attended'))"
    )
    op.execute(
        "UPDATE alerts SET contacted_at = resolved_at WHERE contacted_at IS NULL "
        "AND outcome IN ('confirmed', 'not_confirmed', 'treatment_changed')"
    )
