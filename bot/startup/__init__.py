"""Checks the settings, sets up logging and opens the clinic."""
