"""Handles what patients send, and the inbox that staff read."""
