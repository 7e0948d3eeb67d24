"""Leases queued messages to the sender, and records what became of them."""
