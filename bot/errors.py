"""The error that is shown to people as it is."""


class Refused(Exception):
    """A request that cannot be carried out. The message names the cause and, if known, the cure.

    `field` names the input at fault, so that a form can show the message beside it.
    """

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field
