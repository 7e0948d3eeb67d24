"""A coordinator's day: alerts, the inbox, follow-ups and programme figures."""
