"""English plurals, for what staff read."""


def counted(count: int, noun: str) -> str:
    """Join a number to a regular noun: "1 day", "2 days"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
