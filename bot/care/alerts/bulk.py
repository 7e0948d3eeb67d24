"""One action on many routine alerts."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass

from sqlalchemy import select

from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.alerts import Alert, AlertKind
from storage.models.staff import Staff

MAX_ALERTS = 200


@dataclass(frozen=True)
class Tally:
    done: int
    urgent: int  # left alone, since each must be dealt with by itself
    gone: int  # resolved or erased since the list was shown
    taken_from: Counter[Staff]  # how many each earlier owner lost


def apply(work: Work, alert_ids: Collection[int], action: Callable[[int], object]) -> Tally:
    """Run `action` on each of these alerts that is routine and still unresolved."""
    wanted = set(alert_ids)
    if not wanted:
        raise Refused("Select at least one alert.")
    if len(wanted) > MAX_ALERTS:
        raise Refused(f"Select at most {MAX_ALERTS} alerts at a time.")
    find = select(Alert).where(Alert.id.in_(wanted), Alert.resolved_at.is_(None))
    found = work.session.scalars(find.order_by(Alert.id).with_for_update()).all()
    routine = [alert for alert in found if alert.kind is not AlertKind.URGENT]
    taken_from: Counter[Staff] = Counter()
    for alert in routine:
        owner = alert.assignee
        action(alert.id)
        if owner and alert.assignee is not owner:
            taken_from[owner] += 1
    return Tally(len(routine), len(found) - len(routine), len(wanted) - len(found), taken_from)
