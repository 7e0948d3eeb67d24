"""For monitors: whether the installation works, and figures about it. No patient data."""

import hmac
from collections.abc import Iterator
from datetime import timedelta

from flask import Blueprint, Response, abort, jsonify, request
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from sqlalchemy.exc import DBAPIError

from bot.care.core import checkpoints
from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import operator_notices
from bot.care.replies import inbox
from bot.care.sending import alert_health
from bot.care.sending.leases import CHANNELS
from storage.models.alerts import Alert, AlertKind
from storage.models.messages import Delivery, Message
from storage.models.screenings import Conversation


def blueprint(clinic: Clinic) -> Blueprint:
    health = Blueprint("health", __name__)

    @health.get("/healthz")
    def healthz() -> tuple[Response, int]:
        try:
            with clinic.read_only() as work:
                running = operator_notices.worker_is_running(work)
        except DBAPIError:
            return jsonify(status="failing", database="unreachable"), 503
        if not running:
            return jsonify(status="failing", database="ok", worker="stale"), 503
        return jsonify(status="ok", database="ok", worker="ok"), 200

    @health.get("/healthz/alerts")
    def alerts() -> tuple[Response, int]:
        try:
            with clinic.read_only() as work:
                problems: list[str] = [*alert_health.problems(work)]
                problems += [f"{source}_down" for source in alert_health.outages(work)]
                if not operator_notices.worker_is_running(work):
                    problems.append("worker_stale")
        except DBAPIError:
            problems = ["database_unreachable"]
        if problems:
            return jsonify(status="failing", problems=problems), 503
        return jsonify(status="ok", problems=[]), 200

    @health.get("/metrics")
    def metrics() -> Response:
        token = clinic.settings.metrics_token
        if token is None:
            abort(404)
        given = request.headers.get("Authorization", "").encode()
        if not hmac.compare_digest(given, f"Bearer {token.get_secret_value()}".encode()):
            return Response(status=401, headers={"WWW-Authenticate": "Bearer"})
        registry = CollectorRegistry()
        registry.register(_Figures(clinic))
        return Response(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)

    return health


class _Figures(Collector):
    """Read from the database, so that every process gives the same figures."""

    def __init__(self, clinic: Clinic) -> None:
        self._clinic = clinic

    def collect(self) -> Iterator[GaugeMetricFamily]:
        with self._clinic.read_only() as work:
            yield from _outbox(work)
            unresolved = select(Alert.kind, func.count()).where(Alert.resolved_at.is_(None))
            counts = dict(work.session.execute(unresolved.group_by(Alert.kind)).all())
            by_kind = {kind.value: counts.get(kind, 0) for kind in AlertKind}
            yield _family("alerts_unresolved", "Alerts not yet resolved.", "kind", by_kind)
            talking = work.session.scalar(select(func.count()).select_from(Conversation)) or 0
            last_tick = checkpoints.get(work, checkpoints.TICK) or checkpoints.NEVER
            for name, meaning, value in (
                ("inbox_unread", "Inbox items not yet dealt with.", inbox.unread_count(work)),
                ("conversations_open", "Contacts with an open question.", talking),
                ("notices_active", "Current sending problems.", len(operator_notices.active(work))),
                (
                    "tick_age_seconds",
                    "Since a worker last ticked.",
                    (work.now - last_tick).total_seconds(),
                ),
            ):
                yield GaugeMetricFamily(f"limbcheck_{name}", meaning, value)


def _outbox(work: Work) -> Iterator[GaugeMetricFamily]:
    by_channel = select(Message.channel, func.count()).group_by(Message.channel)
    recent = by_channel.where(Message.created_at > work.now - timedelta(days=1))
    sent = Message.state.in_((Delivery.SENT, Delivery.DELIVERED))
    for name, meaning, query in (
        ("outbox_waiting", "Messages not yet sent.", by_channel.where(Message.due_at.is_not(None))),
        (
            "outbox_overdue",
            "Messages due for over a minute.",
            by_channel.where(Message.due_at < work.now - timedelta(minutes=1)),
        ),
        ("sent_past_day", "Messages sent in the past day.", recent.where(sent)),
        (
            "failed_past_day",
            "Messages that failed in the past day.",
            recent.where(Message.state == Delivery.FAILED),
        ),
    ):
        counts = dict(work.session.execute(query).all())
        yield _family(name, meaning, "channel", {name: counts.get(name, 0) for name in CHANNELS})


def _family(name: str, meaning: str, label: str, values: dict[str, int]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(f"limbcheck_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
