"""Reads hospital records on a thread of its own, so that a slow server delays nothing else."""

import logging
from contextlib import closing
from threading import Event

from bot.care.core.clinic import Clinic
from bot.care.hospital_records import reading
from bot.hospital.fhir import FhirClient

log = logging.getLogger(__name__)

_POLL_SECONDS = 1


def run(clinic: Clinic, stop: Event) -> None:
    """Read the hospital's records as they fall due, until told to stop."""
    with closing(FhirClient(clinic.settings)) as client:
        while not stop.wait(min(_POLL_SECONDS, clinic.settings.tick_seconds)):
            try:
                for _ in reading.read_due(clinic, client):
                    if stop.is_set():
                        return
            except Exception:
                log.exception("hospital records could not be read; trying again")
