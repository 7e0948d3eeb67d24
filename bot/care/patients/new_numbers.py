"""Catches a mistyped phone number that is the right length but cannot exist."""

import re

import phonenumbers
from sqlalchemy import exists, select

from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.patients import Contact, Patient

# Ranges that are reserved for fiction, in North America and the United Kingdom.
_FICTIONAL = re.compile(r"\+1[2-9]\d\d55501\d\d|\+447700900\d{3}")


def check(work: Work, written: str | None) -> None:
    """Refuse a number in no range that is in use, unless a patient on file already has it.

    The library's ranges can lag behind the carriers', so a stored number is never judged again.
    """
    if written is None:
        return
    number = validation.phone(written, work.settings.region)
    if _FICTIONAL.fullmatch(number) or phonenumbers.is_valid_number(phonenumbers.parse(number)):
        return
    theirs = (Patient.contact_id == Contact.id, Contact.channel == "sms", Contact.address == number)
    if not work.session.scalar(select(exists().where(*theirs))):
        raise Refused(
            "No such phone number exists. Check its area code and count its digits.", field="phone"
        )
