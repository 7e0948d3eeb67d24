"""Makes, finds and revokes the private link to a screening.

No token is stored. One is derived from a random seed and the secret key whenever it is needed, so
that reminders, retries and the QR code all carry the same link.
"""

import hashlib
import hmac
import re
import secrets
import string
from collections.abc import Iterable
from urllib.parse import urlsplit

from sqlalchemy import delete, select

from bot.care.core import preferences
from bot.care.core.clinic import Work
from bot.dialogue.state import Links
from bot.errors import Refused
from bot.settings import PREFIX, Settings
from storage.models.clinic import Preference
from storage.models.patients import AnswerBy, Patient
from storage.models.screenings import AnswerLink, Screening

PATH = "/s/"
MODE = AnswerBy.LINK.value  # `Screening.mode`, beside the channels' names

# No punctuation, which a phone may leave out of the link. 22 of these hold over 128 bits.
_ALPHABET = string.ascii_letters + string.digits
_LENGTH = 22
_TOKEN = f"[A-Za-z0-9]{{{_LENGTH}}}"
# As long as a token, so that a stored text has the segments of the one that is sent.
_MASKED = PATH + "*" * _LENGTH
_KEY = "answer-link-key"


def policy(settings: Settings) -> Links:
    """Return whether this clinic's patients may, or must, answer by link."""
    if settings.require_link:
        return Links.REQUIRED
    return Links.OPTIONAL if settings.public_url else Links.UNAVAILABLE


def check_available(settings: Settings, answer_by: AnswerBy | None) -> None:
    """Raise `Refused` if a link is asked for and there is no address for it to have."""
    if answer_by is AnswerBy.LINK and not settings.public_url:
        raise Refused(f"Answering by link needs {PREFIX}PUBLIC_URL.", field="answer_by")


def is_wanted(settings: Settings, patient: Patient) -> bool:
    """Say whether this patient's next screening is by link."""
    return settings.require_link or patient.answer_by is AnswerBy.LINK


def mode(patient: Patient, *, by_link: bool) -> str:
    """Return how a screening was answered, as `Screening.mode` holds it."""
    return MODE if by_link else patient.channel


def issue(work: Work, screening: Screening) -> str:
    """Return the screening's link, making it if there is none."""
    link = of_screening(work, screening.id)
    if link is None:
        link = AnswerLink(
            patient_id=screening.patient_id, screening_id=screening.id, seed=secrets.token_hex(32)
        )
    if not work.settings.secret_key and preferences.get(work, _KEY) is None:
        fresh = {"key": _KEY, "value": secrets.token_urlsafe(32)}
        work.clinic.database.insert_new(work.session, Preference, fresh)
    token = _derived(work, link, "token")
    link.digest = _digest(token)  # it differs only if the key has changed
    work.session.add(link)
    work.session.flush()
    return f"{work.settings.base_url}{PATH}{token}"


def of_screening(work: Work, screening_id: int | None) -> AnswerLink | None:
    """Return the screening's link, if it has one."""
    return work.session.scalar(select(AnswerLink).where(AnswerLink.screening_id == screening_id))


def find(work: Work, token: str) -> AnswerLink | None:
    """Return the link that has this token, whether or not its screening is still open."""
    if not re.fullmatch(_TOKEN, token):
        return None
    wanted = select(AnswerLink).where(AnswerLink.digest == _digest(token))
    return work.session.scalar(wanted.execution_options(populate_existing=True))


def revoke(work: Work, patients: Iterable[Patient]) -> None:
    """End every link of these patients for good, since someone else may hold it."""
    theirs = AnswerLink.patient_id.in_([patient.id for patient in patients])
    work.session.execute(delete(AnswerLink).where(theirs))


def entry_pass(work: Work, link: AnswerLink) -> str:
    """Return what a browser shows to prove that it has got past the link's first page."""
    return _derived(work, link, "pass")


def admits(work: Work, link: AnswerLink, shown: Iterable[str]) -> bool:
    """Say whether any of these is the link's entry pass."""
    right = entry_pass(work, link).encode()
    return any(hmac.compare_digest(each.encode(errors="replace"), right) for each in shown)


def masked(settings: Settings) -> str:
    """Return what stands for a link in a stored text."""
    return settings.base_url + _MASKED


def has_link(body: str | None) -> bool:
    """Say whether a stored text is to carry a link."""
    return _MASKED in (body or "")


def unmask(work: Work, link: AnswerLink, body: str) -> str:
    """Return a stored text as it is sent."""
    return body.replace(_MASKED, PATH + _derived(work, link, "token"))


def mask(settings: Settings, text: str) -> str:
    """Hide any link of ours in a text from a patient. A phone's "Liked" quotes ours, or part."""
    if PATH not in text:
        return text
    parts = urlsplit(settings.base_url)
    ours = re.escape(parts.netloc + parts.path)
    return re.sub(rf"(?<={ours}){PATH}[A-Za-z0-9]+|{PATH}{_TOKEN}\b", _MASKED, text)


def _derived(work: Work, link: AnswerLink, use: str) -> str:
    configured = work.settings.secret_key
    key = configured.get_secret_value() if configured else preferences.get(work, _KEY, "")
    message = f"answer link {use} {link.seed}"
    number = int.from_bytes(hmac.digest(key.encode(), message.encode(), "sha256"))
    base = len(_ALPHABET)
    return "".join(_ALPHABET[number // base**place % base] for place in range(_LENGTH))


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
