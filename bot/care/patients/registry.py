"""Enrols patients and keeps their details."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from sqlalchemy import delete, exists, select

from bot.care.alerts import shared_phones
from bot.care.core import audit, locks, validation
from bot.care.core.clinic import Work
from bot.care.follow_ups import booking
from bot.care.instruments import catalogue
from bot.care.outbox import queue, staff_emails
from bot.care.patients import consent, facts, opt_outs
from bot.care.screenings import (
    answer_links,
    conversations,
    enrolments,
    intervals,
    pauses,
    record_gate,
    scheduler,
)
from bot.errors import Refused
from storage import upgrade_copies
from storage.models.alerts import Alert
from storage.models.messages import Message, Purpose, Reason, Reply
from storage.models.patients import (
    AnswerBy,
    ConsentState,
    Contact,
    Note,
    Patient,
    PatientStatus,
    Side,
)


@dataclass(frozen=True, repr=False)
class Details:
    """A patient as staff describe them. With no phone, they are reached on Telegram."""

    record_id: str
    name: str
    phone: str | None
    birth_date: date | None = None
    timezone: str | None = None
    language: str = "en"
    affected_side: Side | None = None
    known_lymphedema: bool | None = None
    cancer: str | None = None
    surgery_date: date | None = None
    site: str | None = None
    nurse_id: int | None = None
    given_name: str | None = None
    family_name: str | None = None
    answer_by: AnswerBy | None = None  # None leaves it as it is, or else by text


# The optional details that describe a patient's care, and have no bearing on who they are.
FACTS = ("affected_side", "known_lymphedema", "cancer", "surgery_date", "site", "nurse_id")


def checked(work: Work, given: Details) -> Details:
    """Return the details as they would be stored, or raise `Refused` naming a bad field."""
    return Details(
        validation.record_id(given.record_id),
        validation.name(given.name),
        None
        if given.phone is None
        else validation.not_on_call(
            validation.phone(given.phone, work.settings.region), work.settings.urgent_sms_to
        ),
        validation.birth_date(given.birth_date, work.today()),
        validation.timezone(given.timezone, work.settings.region)
        if given.timezone
        else work.settings.timezone,
        validation.language(given.language),
        given.affected_side,
        given.known_lymphedema,
        facts.cancer(given.cancer),
        facts.surgery_date(given.surgery_date, given.birth_date, work.today()),
        facts.site(given.site),
        given.nurse_id,
        facts.name_part(given.given_name, "given_name"),
        facts.name_part(given.family_name, "family_name"),
        given.answer_by,
    )


def details_of(patient: Patient) -> Details:
    """Return a patient's editable details as they stand."""
    return Details(**{name: getattr(patient, name) for name in Details.__dataclass_fields__})


def difference(given: Details, held: Details) -> tuple[str, str] | None:
    """Return the field, and its name in words, that shows these to be two different people."""
    if validation.folded(given.name) != validation.folded(held.name):
        return "name", "name"
    if given.phone != held.phone:
        return "phone", "phone or channel"
    if given.birth_date not in (None, held.birth_date):
        return "birth_date", "date of birth"
    return None


def find(work: Work, record_id: str) -> Patient | None:
    """Return the patient with this record number, if there is one."""
    wanted = validation.record_id(record_id)
    return work.session.scalar(select(Patient).where(Patient.record_id == wanted))


def require(work: Work, record_id: str) -> Patient:
    """Return the patient with this record number, or refuse."""
    if patient := find(work, record_id):
        return patient
    raise Refused("No patient has that ID. Leading zeros count.", field="record_id")


def on_file(work: Work, record_ids: Sequence[str]) -> set[str]:
    """Return those of these record numbers that are already enrolled."""
    held = select(Patient.record_id).where(Patient.record_id.in_(record_ids))
    return set(work.session.scalars(held))


def register(work: Work, people: Sequence[Details]) -> list[Patient]:
    """Store new patients, whose details have been `checked`. Each then needs an enrolment."""
    contacts = locks.contacts_at(work, "sms", {each.phone for each in people if each.phone})
    new = [Patient(created_at=work.now, consent=ConsentState.NEEDED) for _ in people]
    for nurse_id in {each.nurse_id for each in people if each.nurse_id is not None}:
        facts.check_nurse(work, nurse_id)
    for patient, clean in zip(new, _with_usual_sites(work, people), strict=True):
        answer_links.check_available(work.settings, clean.answer_by)
        _write(patient, clean)
        patient.contact = contacts.get(clean.phone or "")
        work.session.add(patient)
    work.session.flush()
    return new


def enrol(
    work: Work,
    given: Details,
    instrument: str,
    *,
    plan: str = intervals.DEFAULT,
    starts_on: date | None = None,
    ends_on: date | None = None,
    consented: bool = False,
    by: str,
    at_once: bool = True,
) -> Patient:
    """Enrol a new patient, or a known one for a further instrument.

    Without `at_once` the first text is left to the tick, which makes a long import cheaper.
    """
    clean = checked(work, given)
    if known := find(work, clean.record_id):
        patient = locks.patient(work, known.id)
        _check_same_person(patient, clean)
        _add_facts(work, patient, clean, by=by)
    else:
        (patient,) = register(work, [clean])
    enrolments.add(work, patient, instrument, plan, starts_on, ends_on, by=by)
    if consented and patient.consent in (ConsentState.NEEDED, ConsentState.ASKED):
        consent.note(work, patient, True, consent.AT_ENROLMENT, by=by)
        if known:  # that may have ended a request which others on the phone were waiting behind
            enrolments.send_what_is_due(work, patient)
    if at_once:
        scheduler.advance(work, patient)
    return patient


def edit(
    work: Work, patient_id: int, given: Details, *, consented: bool = False, by: str
) -> Patient:
    """Replace every detail with `given`. To change only some, start from `details_of`.

    A new number or channel ends any conversation, and needs consent anew unless `consented`.
    """
    clean = checked(work, given)
    patient = locks.patient(work, patient_id)
    if find(work, clean.record_id) not in (None, patient):
        raise Refused("Another patient has that ID.", field="record_id")
    for enrolment in patient.enrolments:
        try:
            catalogue.require_wording(work, enrolment.instrument, clean.language)
        except Refused as refusal:
            raise Refused(str(refusal), field="language") from None
    before = details_of(patient)
    clean = _reconciled(work, clean, before)
    if clean.phone != before.phone:
        change_contact(work, patient, _contact_for(work, clean))
        if consented:
            consent.note(work, patient, True, "stated with a new number or channel", by=by)
        elif patient.consent is not ConsentState.DECLINED:
            patient.consent = ConsentState.NEEDED
    elif (clean.birth_date, clean.language) != (before.birth_date, before.language):
        current = conversations.for_contact(work, patient.contact_id)
        if current and current.patient is patient and not current.position:
            conversations.withdraw(work, current)  # its invitation asks for the wrong thing
    _write(patient, clean)
    if clean.phone != before.phone:
        booking.tell_again(work, patient)
    if clean.answer_by != before.answer_by:
        enrolments.ask_as_chosen(work, patient)
    changed = [name for name, value in vars(clean).items() if value != getattr(before, name)]
    if {"record_id", "name", "birth_date"}.intersection(changed):
        record_gate.read_again(work, patient)
    audit.record(work, by, "changed details", patient.id, ", ".join(changed))
    enrolments.send_what_is_due(work, patient)
    return patient


def change_contact(work: Work, patient: Patient, contact: Contact | None) -> None:
    """Take the patient off their contact, so that nothing more of theirs goes to it."""
    old = patient.contact
    enrolments.interrupt(work, patient)
    _cancel_texts(work, patient, Reason.CONTACT_CHANGED)
    answer_links.revoke(work, [patient])
    patient.contact = contact
    patient.link_digest = patient.link_expires_at = None
    work.session.flush()
    if old:
        work.session.expire(old, ["patients"])
        if not old.patients:
            old.hold = None
        scheduler.advance_contact(work, old)


def set_status(
    work: Work, patient_id: int, status: PatientStatus, until: date | None = None, *, by: str
) -> None:
    """Pause, discharge or resume a patient. A pause ends by itself on the day `until`.

    Pausing or discharging ends an open screening. What was answered is scored.
    """
    patient = locks.patient(work, patient_id)
    until = pauses.checked_end(work, patient, until) if status is PatientStatus.PAUSED else None
    if status is not PatientStatus.ACTIVE:
        enrolments.interrupt(work, patient)
    if status is PatientStatus.DISCHARGED:
        waiting = (Message.patient_id == patient.id, Message.purpose == Purpose.FOLLOW_UP)
        queue.cancel(work, *waiting, why=Reason.DISCHARGED)
    if patient.status is PatientStatus.DISCHARGED:
        # The time they were away holds no missed screenings.
        for enrolment in patient.enrolments:
            if enrolment.due_on:
                due_on = max(enrolment.due_on, work.today(patient))
                enrolment.due_on = scheduler.unless_ended(enrolment, due_on)
    if status is PatientStatus.ACTIVE and patient.status is not status:
        pauses.make_active(work, patient)
    patient.status, patient.paused_until = status, until
    detail = f"{status} until {until}" if until else status.value
    audit.record(work, by, "changed status", patient.id, detail)
    enrolments.send_what_is_due(work, patient)


def lift_hold(work: Work, patient_id: int, *, by: str) -> None:
    """Restart texts to a phone, once staff find that its hold was a false alarm."""
    patient = locks.patient(work, patient_id)
    if patient.contact and patient.contact.hold:
        patient.contact.hold = None
        audit.record(work, by, "lifted a hold on texts", patient.id)
        enrolments.send_what_is_due(work, patient)


def add_note(work: Work, patient_id: int, text: str, *, by: str) -> None:
    """Add a note from staff to a patient's timeline."""
    patient = locks.patient(work, patient_id)
    text = validation.paragraph(text, "text", "note")
    work.session.add(Note(patient_id=patient.id, text=text, at=work.now, author=by))
    audit.record(work, by, "added a note", patient.id)


def erase(work: Work, patient_id: int, *, by: str) -> None:
    """Remove everything about a patient. An opted-out number is kept, with nothing else."""
    patient = locks.patient(work, patient_id)
    contacts = {patient.contact_id, *_contacts_used(work, patient)} - {None}
    shared_phones.hand_over_urgent_alerts(work, patient)
    work.session.flush()
    work.session.execute(delete(Patient).where(Patient.id == patient_id))
    work.session.expunge_all()
    for contact in work.session.scalars(select(Contact).where(Contact.id.in_(contacts))).all():
        # With no reply left to settle, their texts would wait for ever.
        contact.maybe_stop = contact.maybe_stop and opt_outs.has_unsure_stop(work, contact)
        if contact.patients:
            scheduler.advance_contact(work, contact)
        else:
            _forget(work, contact)
    staff_emails.forget_names(work)
    audit.record(work, by, "erased a patient", patient_id)
    work.on_commit.append(lambda: upgrade_copies.delete_all(work.clinic.database))


def _forget(work: Work, contact: Contact) -> None:
    """Remove a contact that reaches nobody, unless another patient's record still needs it."""
    needed = False
    for table in (Alert, Message, Reply):
        here = table.contact_id == contact.id
        # What was written before they were enrolled is filed under no patient.
        work.session.execute(delete(table).where(here, table.patient_id.is_(None)))
        needed = needed or bool(work.session.scalar(select(exists().where(here))))
    if needed:
        contact.hold = None
        return
    work.session.execute(delete(Contact).where(Contact.id == contact.id))
    if contact.opted_out:
        kept = locks.contact_at(work, contact.channel, contact.address)
        kept.opted_out_by, kept.chose_at = contact.opted_out_by, contact.chose_at


def _contacts_used(work: Work, patient: Patient) -> list[int | None]:
    used = select(Message.contact_id).where(Message.patient_id == patient.id).distinct()
    return list(work.session.scalars(used))


def _cancel_texts(work: Work, patient: Patient, why: Reason) -> None:
    theirs = (Message.patient_id == patient.id, Message.contact_id.is_not(None))
    queue.cancel(work, *theirs, Message.purpose != Purpose.OPT_OUT_CONFIRMATION, why=why)


def _contact_for(work: Work, clean: Details) -> Contact | None:
    return None if clean.phone is None else locks.contact_at(work, "sms", clean.phone)


def _write(patient: Patient, clean: Details) -> None:
    patient.record_id, patient.name = clean.record_id, clean.name
    patient.name_key = validation.folded(clean.name)
    patient.birth_date, patient.language = clean.birth_date, clean.language
    patient.timezone = clean.timezone or patient.timezone
    patient.channel = "telegram" if clean.phone is None else "sms"
    patient.given_name, patient.family_name = clean.given_name, clean.family_name
    patient.answer_by = clean.answer_by or AnswerBy.TEXT
    for name in FACTS:
        setattr(patient, name, getattr(clean, name))


def _add_facts(work: Work, patient: Patient, clean: Details, *, by: str) -> None:
    """Store the facts given with a further enrolment. Those left out stay as they are."""
    names = (*FACTS, "answer_by")
    stated = {name: getattr(clean, name) for name in names if getattr(clean, name) is not None}
    before = details_of(patient)
    after = _reconciled(work, replace(before, **stated), before)
    facts.surgery_date(after.surgery_date, after.birth_date, work.today())
    if changed := [name for name in names if getattr(after, name) != getattr(before, name)]:
        _write(patient, after)
        if "answer_by" in changed:
            enrolments.ask_as_chosen(work, patient)
        audit.record(work, by, "changed details", patient.id, ", ".join(changed))


def _reconciled(work: Work, new: Details, old: Details) -> Details:
    """Check a changed nurse, respell a changed site, and drop name parts that no longer fit."""
    if new.nurse_id is not None and new.nurse_id != old.nurse_id:
        facts.check_nurse(work, new.nurse_id)
    new = replace(new, answer_by=new.answer_by or old.answer_by)
    if new.answer_by != old.answer_by:
        answer_links.check_available(work.settings, new.answer_by)
    if new.site != old.site:
        (new,) = _with_usual_sites(work, [new])
    same_parts = (new.given_name, new.family_name) == (old.given_name, old.family_name)
    if same_parts and new.name != old.name:
        return replace(new, given_name=None, family_name=None)
    return new


def _with_usual_sites(work: Work, people: Sequence[Details]) -> Sequence[Details]:
    """Spell each site as it is already spelt, so that "north" and "North" stay one site."""
    if not any(each.site for each in people):
        return people
    usual = {validation.folded(site): site for site in facts.sites(work)}
    return [
        replace(each, site=usual.setdefault(validation.folded(each.site), each.site))
        if each.site
        else each
        for each in people
    ]


def _check_same_person(patient: Patient, clean: Details) -> None:
    if differs := difference(clean, details_of(patient)):
        raise Refused(
            f"A patient with that ID is on file with a different {differs[1]}. "
            "Check the ID, or change their details on their own page.",
            field="record_id",
        )
