"""A screening as its private page shows it. The rules are those of a reply by text."""
