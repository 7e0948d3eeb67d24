"""Reads what the clinic needs from a FHIR R4 Patient."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic.alias_generators import to_camel

from bot.channels.messages import ChannelError, Failure, storable
from bot.hospital.json_calls import Json

_NAME_ORDER = {"official": 0, "usual": 1, None: 2}
_PHONE_ORDER = {"mobile": 0, None: 1, "home": 2, "temp": 3}


class _Element(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel, hide_input_in_errors=True)


class _Period(_Element):
    start: str = ""
    end: str = "9999"

    def holds(self, day: date) -> bool:
        """A bound may be a year, a month or a day, so each is compared to its own precision."""
        start, end, today = self.start[:10], self.end[:10], day.isoformat()
        return start <= today[: len(start)] and today[: len(end)] <= end


class _Dated(_Element):
    use: str | None = None
    period: _Period = _Period()

    def is_current(self, today: date) -> bool:
        return self.use not in ("old", "maiden") and self.period.holds(today)


class _Coding(_Element):
    code: str = ""


class _Concept(_Element):
    coding: list[_Coding] = []


class _Identifier(_Dated):
    system: str | None = None
    value: str = ""
    type: _Concept = _Concept()


class _Name(_Dated):
    text: str = ""
    family: str = ""
    given: list[str | None] = []


class _Telecom(_Dated):
    system: str | None = None
    value: str = ""
    rank: int = 1_000


class _Communication(_Element):
    language: _Concept = _Concept()
    preferred: bool = False


class _Reference(_Element):
    reference: str = ""


class _Link(_Element):
    other: _Reference = _Reference()
    type: str = ""


class _Patient(_Element):
    id: Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,255}$")]
    identifier: list[_Identifier] = []
    name: list[_Name] = []
    telecom: list[_Telecom] = []
    birth_date: str = ""
    deceased_boolean: bool = False
    deceased_date_time: str = ""
    communication: list[_Communication] = []
    link: list[_Link] = []


@dataclass(frozen=True, repr=False)
class Phone:
    number: str  # as the hospital wrote it
    is_home_or_work: bool  # and so may be a landline


@dataclass(frozen=True, repr=False)
class HospitalPatient:
    id: str
    record_numbers: tuple[str, ...]  # those in use first
    name: str
    given_name: str
    family_name: str
    birth_date: date | None
    phones: tuple[Phone, ...]  # the likeliest to take texts first
    languages: tuple[str, ...]  # the preferred first, without a region
    deceased: bool
    replaced_by: str | None  # the reference of the record that this one was merged into


def parse(resource: Json, id_system: str | None, today: date) -> HospitalPatient:
    """Read a Patient resource, or raise `ChannelError` if it is not one."""
    try:
        patient = _Patient.model_validate(resource)
    except ValidationError:
        raise ChannelError(Failure.REJECTED, "not-a-patient") from None
    if resource.get("resourceType") != "Patient":
        raise ChannelError(Failure.REJECTED, "not-a-patient")
    name = _name(patient, today)
    given = " ".join(filter(None, name.given))
    merges = (link.other.reference for link in patient.link if link.type == "replaced-by")
    return HospitalPatient(
        id=patient.id,
        record_numbers=_record_numbers(patient, id_system, today),
        name=storable(f"{given} {name.family}".strip() or name.text),
        given_name=storable(next(filter(None, name.given), "")),
        family_name=storable(name.family),
        birth_date=_whole_date(patient.birth_date),
        phones=_phones(patient, today),
        languages=_languages(patient),
        deceased=patient.deceased_boolean or bool(patient.deceased_date_time),
        replaced_by=next(filter(None, merges), None),
    )


def _record_numbers(patient: _Patient, system: str | None, today: date) -> tuple[str, ...]:
    """Without a system to go by, an identifier counts unless it is typed as something else."""

    def is_typed_mr(identifier: _Identifier) -> bool:
        return any(coding.code == "MR" for coding in identifier.type.coding)

    numbers = [
        each
        for each in patient.identifier
        if each.value
        and (each.system == system if system else is_typed_mr(each) or not each.type.coding)
    ]
    numbers.sort(key=lambda each: (not each.is_current(today), not is_typed_mr(each)))
    return tuple(storable(each.value) for each in numbers)


def _name(patient: _Patient, today: date) -> _Name:
    def place(name: _Name) -> tuple[bool, int]:
        return not name.is_current(today), _NAME_ORDER.get(name.use, len(_NAME_ORDER))

    return min(patient.name, key=place, default=_Name())


def _phones(patient: _Patient, today: date) -> tuple[Phone, ...]:
    def is_mobile(telecom: _Telecom) -> bool:
        return telecom.system == "sms" or telecom.use == "mobile"

    phones = [
        each
        for each in patient.telecom
        if each.system in ("phone", "sms") and each.value and each.is_current(today)
    ]
    phones.sort(
        key=lambda p: (not is_mobile(p), p.rank, _PHONE_ORDER.get(p.use, len(_PHONE_ORDER)))
    )
    return tuple(
        Phone(each.value.removeprefix("tel:"), each.use in ("home", "work") and not is_mobile(each))
        for each in phones
    )


def _languages(patient: _Patient) -> tuple[str, ...]:
    spoken = sorted(patient.communication, key=lambda each: not each.preferred)
    codes = (coding.code for each in spoken for coding in each.language.coding)
    return tuple(code.partition("-")[0].lower() for code in codes if code)


def _whole_date(text: str) -> date | None:
    """FHIR allows a year or a month alone, which identifies nobody."""
    try:
        return date.fromisoformat(text)
    except ValueError:
        return None
