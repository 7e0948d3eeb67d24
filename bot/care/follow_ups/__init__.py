"""Visits and calls, and the limb measurements taken at them."""
