"""Which addresses are emailed about an alert."""

from collections.abc import Iterable, Mapping

from bot.care.alerts import owners
from bot.care.core import audit, preferences, validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.settings import email_address
from storage.models.alerts import Alert
from storage.models.messages import Purpose

_BY_SITE = "site_recipients"


def for_alert(work: Work, alert: Alert, purpose: Purpose = Purpose.ALERT) -> list[str]:
    """Return the site's addresses, or else the clinic's, with the alert's owner.

    An escalation goes to the senior addresses instead, if there are any.
    """
    if purpose is Purpose.ESCALATION and (senior := preferences.recipients(work, "escalate_to")):
        return senior
    site = alert.patient.site if alert.patient else None
    addresses = for_site(work, site) or preferences.recipients(work, "alert_to")
    owner = alert.assignee
    if owner and owners.is_available(owner) and owner.email not in map(str.lower, addresses):
        return [*addresses, owner.email]
    return addresses


def by_site(work: Work) -> Mapping[str, list[str]]:
    """Return the addresses of each site that has its own."""
    chosen: Mapping[str, list[str]] = preferences.get(work, _BY_SITE, {})
    return chosen


def for_site(work: Work, site: str | None) -> list[str]:
    """Return a site's own addresses, ignoring case and accents in its name."""
    if not site:
        return []
    folded = {validation.folded(name): addresses for name, addresses in by_site(work).items()}
    return folded.get(validation.folded(site), [])


def set_for_site(
    work: Work, site: str, addresses: Iterable[str], *, field: str | None = None, by: str
) -> None:
    """Give a site its own recipients. With no address, the clinic's apply again."""
    try:
        chosen = [email_address(address) for address in dict.fromkeys(addresses)]
    except ValueError as error:
        raise Refused(f"One address is not valid: {error}.", field=field) from None
    preferences.lock(work, _BY_SITE)
    if chosen == for_site(work, site):
        return
    key = validation.folded(site)
    others = {name: old for name, old in by_site(work).items() if validation.folded(name) != key}
    preferences.put(work, _BY_SITE, others | {site: chosen} if chosen else others)
    detail = f"{site}: {', '.join(chosen) or 'as for the clinic'}"
    audit.record(work, by, "set alert recipients", detail=detail)
