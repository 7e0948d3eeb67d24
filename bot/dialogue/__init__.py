"""Reads a reply, decides the next turn and words it. No database, network or clock."""
