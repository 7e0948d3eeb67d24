"""Clients for a hospital's FHIR server and identity provider. No database.

Those that load the cryptography libraries are imported only once their part is set up.
"""
