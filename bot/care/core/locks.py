"""Row locks. Whatever changes a patient or a conversation locks the contact, then the patient.

On SQLite the transaction already holds the only write lock, and these just fetch.
"""

from collections.abc import Collection

from sqlalchemy import bindparam, select

from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.patients import Contact, Patient

_FRESH = {"populate_existing": True}
# Building a statement costs more than running it, so those that every reply needs are built once.
_CONTACT_AT = (
    select(Contact)
    .where(Contact.channel == bindparam("channel"), Contact.address == bindparam("address"))
    .with_for_update(key_share=True)
    .execution_options(**_FRESH)
)


def contact_at(work: Work, channel: str, address: str) -> Contact:
    """Lock the contact with this address, creating it if the address is new."""
    place = {"channel": channel, "address": address}
    if contact := work.session.scalar(_CONTACT_AT, place):
        return contact
    work.clinic.database.insert_new(work.session, Contact, place)
    return work.session.scalars(_CONTACT_AT, place).one()


def contacts_at(work: Work, channel: str, addresses: Collection[str]) -> dict[str, Contact]:
    """Lock or create many contacts at once, and return them by address."""
    if not addresses:
        return {}
    places = [{"channel": channel, "address": address} for address in sorted(addresses)]
    work.session.execute(work.clinic.database.insert(Contact).on_conflict_do_nothing(), places)
    find = select(Contact).where(Contact.channel == channel, Contact.address.in_(addresses))
    find = find.order_by(Contact.id).with_for_update(key_share=True).execution_options(**_FRESH)
    return {contact.address: contact for contact in work.session.scalars(find)}


def contact(work: Work, contact_id: int) -> Contact | None:
    """Lock a contact. Return None if it has been erased."""
    find = select(Contact).where(Contact.id == contact_id).with_for_update(key_share=True)
    return work.session.scalar(find.execution_options(**_FRESH))


def patient(work: Work, patient_id: int) -> Patient:
    """Lock a patient's contact and then the patient. Raise `Refused` if they were erased."""
    find = select(Patient).where(Patient.id == patient_id).with_for_update(key_share=True)
    while True:
        contact_id = work.session.scalar(select(Patient.contact_id).where(Patient.id == patient_id))
        if contact_id is not None:
            contact(work, contact_id)
        found = work.session.scalar(find.execution_options(**_FRESH))
        if found is None:
            raise Refused("That patient is no longer on file.")
        # They may have changed number while we waited.
        if found.contact_id == contact_id:
            return found
