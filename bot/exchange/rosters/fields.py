"""Everything that a roster's column can be taken for.

To add a detail of a patient, add a `Field` whose `detail` names it in `registry.Details`. It is
then recognised, offered in the console and to `--column`, imported and updated.
"""

from collections.abc import Callable
from dataclasses import dataclass

from bot.exchange.rosters import permissions
from bot.exchange.rosters.headers import Matcher
from bot.exchange.rosters.permissions import Says
from bot.exchange.rosters.values import CellReader


@dataclass(frozen=True)
class Field:
    """`patterns` are the headers that it may have, as `Matcher` reads them.

    A cell that cannot be read makes a bad row, unless there is a `fallback` to say in a note.
    """

    name: str
    label: str
    patterns: tuple[str, ...]
    read: Callable[[CellReader, str], object]
    detail: str | None = None
    fallback: str | None = None


@dataclass(frozen=True)
class Permission:
    """A field that says whether a patient may be texted. Every such column is read."""

    name: str
    label: str
    patterns: tuple[str, ...]
    read: Callable[[str], Says | None]


_LEFT_OUT = "It is left out."
_TEXTS = "text|contact message?"

DETAILS = (
    Field(
        "id",
        "Patient ID",
        (
            *("mrn number|id?", "medical record number", "patient id", "patient number"),
            *("hospital|record number", "id number?", "record id", "chart number|id"),
            *("study id|number", "nhs number", "hospital id"),
        ),
        CellReader.record_id,
        "record_id",
    ),
    Field("name", "Full name", ("name full?", "patient", "legal name"), CellReader.name),
    Field("first_name", "First name", ("first name?", "given name"), CellReader.name, "given_name"),
    Field("last_name", "Last name", ("last name?",), CellReader.name, "family_name"),
    Field(
        "phone",
        "Mobile number",
        (
            *("mobile phone? number?", "mobile primary|contact phone? number?"),
            *("text mobile? phone? number?", "phone number?", "primary|main|best phone number?"),
            "contact phone? number?",
        ),
        CellReader.phone,
        "phone",
    ),
    Field("phone_type", "Kind of phone", ("phone type|label",), CellReader.phone_type),
    Field(
        "birth_date",
        "Date of birth",
        ("dob", "birth date", "birthday", "born"),
        CellReader.birth_date,
        "birth_date",
    ),
    Field(
        "language",
        "Language",
        ("language name|code|preference?", "written|primary language", "spoken|first language"),
        CellReader.language,
        "language",
        fallback="A new patient is texted in English.",
    ),
    Field("timezone", "Time zone", ("time zone", "tz"), CellReader.timezone, "timezone"),
    Field("channel", "Channel (sms or telegram)", ("channel",), CellReader.channel),
    Field(
        "answer_by",
        "Answers by (text or link)",
        ("answer|answers mode|method?",),
        CellReader.answer_by,
        "answer_by",
    ),
    Field("instrument", "Questionnaire", ("instrument", "questionnaire"), CellReader.instrument),
    Field("every", "How often", ("every",), CellReader.every),
    Field("start", "Start date", ("start date?",), CellReader.start),
    Field(
        "side",
        "Affected side",
        ("affected side|limb|arm|leg", "side surgery?", "laterality"),
        CellReader.side,
        "affected_side",
        _LEFT_OUT,
    ),
    Field(
        "lymphedema",
        "Known lymphedema",
        ("lymphedema known|diagnosed|diagnosis|existing|history?",),
        CellReader.yes_or_no,
        "known_lymphedema",
        _LEFT_OUT,
    ),
    Field(
        "cancer",
        "Cancer",
        ("cancer type|site|diagnosis?", "primary site|cancer", "tumor|tumour type|site"),
        CellReader.cancer,
        "cancer",
        _LEFT_OUT,
    ),
    Field(
        "surgery_date",
        "Date of surgery",
        ("surgery date",),
        CellReader.surgery_date,
        "surgery_date",
        _LEFT_OUT,
    ),
    Field(
        "site",
        "Site",
        ("site clinic|hospital? name?", "clinic name|location?", "facility|campus name?"),
        CellReader.site,
        "site",
        _LEFT_OUT,
    ),
    Field(
        "nurse",
        "Named nurse",
        ("nurse named|assigned|primary? email", "nurse named|assigned|primary|navigator? name?"),
        CellReader.nurse,
        "nurse_id",
        _LEFT_OUT,
    ),
)

PERMISSIONS = (
    Permission(
        "consent",
        "Consent to texts (no = refused)",
        (
            *("text message? consent given|obtained|status?", "text opt in", "ok text"),
            "consent given|obtained|status?",
        ),
        permissions.consent,
    ),
    Permission(
        "allowed",
        "Texts allowed (no = refused)",
        (f"allow {_TEXTS} hipaa?", "ok|consent contact", f"may|can {_TEXTS}"),
        permissions.allowed,
    ),
    Permission(
        "opted_out",
        "Do not text (yes = refused)",
        ("opt out text|contact? message? date?", "unsubscribed", f"not|no {_TEXTS}", "dnc|dnt"),
        permissions.opted_out,
    ),
    Permission(
        "deceased",
        "Has died (yes, or a date)",
        ("deceased date?", "dod"),
        permissions.deceased,
    ),
    Permission("alive", "Is alive (no = has died)", ("alive|living",), permissions.alive),
    Permission("status", "Status (look for deaths and refusals)", (), permissions.status),
)

FIELDS: dict[str, Field | Permission] = {field.name: field for field in DETAILS} | {
    field.name: field for field in PERMISSIONS
}
MATCHER = Matcher(
    {name: field.patterns for name, field in FIELDS.items()},
    # A guess must not decide who is texted, or at which number.
    abbreviable=(field.name for field in DETAILS if field.fallback),
)


def recognise(header: str) -> str | None:
    return found[0] if (found := MATCHER.match(header)) else None
