"""The one error this package raises."""


class ScoringError(ValueError):
    """An instrument, wording, threshold or answer that cannot be used. The message says why."""
