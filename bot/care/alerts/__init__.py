"""Raises, emails, escalates and resolves alerts."""
