"""Decides who is asked when, and keeps each open conversation."""
