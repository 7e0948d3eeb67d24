"""Patients' details, consent and opt-outs."""
