"""Writes results as CSV, REDCap and FHIR files."""
