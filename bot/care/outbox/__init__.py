"""Writes texts, emails and operator notices, and queues them for sending."""
