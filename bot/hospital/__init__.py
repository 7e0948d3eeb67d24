"""Clients for a hospital's FHIR server and identity provider. No database.

Modules that need an optional package are imported only once their part is set up.
"""
