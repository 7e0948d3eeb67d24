"""Instruments, scores and change between results."""
