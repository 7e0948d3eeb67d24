"""Which outcomes fit which kind of alert, and what each says about the patient."""

from storage.models.alerts import Alert, AlertKind, Outcome

RESULT_KINDS = (AlertKind.POSITIVE, AlertKind.WORSENED)
ABOUT_A_RESULT = Alert.kind.in_(RESULT_KINDS)

# A clinician has judged the limb, so the same result again is no news.
ASSESSED = (
    Outcome.CONFIRMED,
    Outcome.NOT_CONFIRMED,
    Outcome.TREATMENT_CHANGED,
    Outcome.ALREADY_KNOWN,
)
# Staff may record with these that the patient has lymphedema.
HAS_LYMPHEDEMA = (Outcome.CONFIRMED, Outcome.ALREADY_KNOWN, Outcome.TREATMENT_CHANGED)
# Each can only follow a conversation with the patient.
AFTER_CONTACT = (*ASSESSED, Outcome.ADVICE_GIVEN, Outcome.SENT_TO_URGENT_CARE, Outcome.DECLINED)

# Scripts may give these for any kind, whether or not the console offers them for it.
_ALWAYS_VALID = (
    Outcome.CONFIRMED,
    Outcome.NOT_CONFIRMED,
    Outcome.TREATMENT_CHANGED,
    Outcome.COULD_NOT_REACH,
    Outcome.OTHER,
    Outcome.DISCHARGED,
)
_ABOUT_A_SCORE = (
    *ASSESSED,
    Outcome.ADVICE_GIVEN,
    Outcome.SENT_TO_URGENT_CARE,
    Outcome.DECLINED,
)
_ABOUT_A_MESSAGE = (
    Outcome.SENT_TO_URGENT_CARE,
    Outcome.ADVICE_GIVEN,
    Outcome.ALREADY_KNOWN,
    Outcome.NO_CONCERN,
    Outcome.DECLINED,
)
_ABOUT_A_PHONE = (
    Outcome.NUMBER_CORRECTED,
    Outcome.ADVICE_GIVEN,
    Outcome.NO_CONCERN,
    Outcome.DECLINED,
)
_FITTING = {
    AlertKind.POSITIVE: _ABOUT_A_SCORE,
    AlertKind.WORSENED: _ABOUT_A_SCORE,
    AlertKind.UNREACHABLE: _ABOUT_A_PHONE,
    AlertKind.NO_RESPONSE: _ABOUT_A_PHONE,
    AlertKind.IDENTITY: _ABOUT_A_PHONE,
    AlertKind.WRONG_NUMBER: (Outcome.NUMBER_CORRECTED, Outcome.NO_CONCERN, Outcome.DECLINED),
    AlertKind.RECORD_CHANGED: (Outcome.NUMBER_CORRECTED, Outcome.NO_CONCERN),
    AlertKind.DEATH_REPORTED: (Outcome.DISCHARGED, Outcome.ALREADY_KNOWN, Outcome.NO_CONCERN),
}


def offered(kind: AlertKind) -> tuple[Outcome, ...]:
    """Return the outcomes that staff choose from for this kind of alert."""
    return (*_FITTING.get(kind, _ABOUT_A_MESSAGE), Outcome.COULD_NOT_REACH, Outcome.OTHER)


def is_valid(kind: AlertKind, outcome: Outcome) -> bool:
    """Say whether an alert of this kind may be resolved with this outcome."""
    return outcome in _ALWAYS_VALID or outcome in offered(kind)
