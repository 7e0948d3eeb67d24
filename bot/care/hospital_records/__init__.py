"""Patients as the hospital's FHIR server knows them: look-up, re-reading and review of changes."""
