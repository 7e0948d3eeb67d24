"""Checks of each provider's set-up, for `limbcheck doctor`."""
