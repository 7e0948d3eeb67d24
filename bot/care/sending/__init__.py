"""Leases queued messages to the sender, and records what became of them.

One rule holds throughout: a failure that is not recognised is kept and retried, and a final one
reaches a person. That is the operator if the fault is ours, and the coordinator if it is one
patient's.
"""
