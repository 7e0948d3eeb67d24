"""The mail server, as `SMTP_URL` names it."""

from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


@dataclass(frozen=True, repr=False)
class SmtpUrl:
    scheme: str
    host: str
    port: int
    user: str
    password: str

    @classmethod
    def parse(cls, text: str) -> "SmtpUrl":
        """Raises `ValueError`, which never quotes the URL."""
        advice = (
            "write it as smtp+starttls://user:password@host, smtps://user:password@host or "
            "smtp://host:port, percent-encoding any / ? # or % in the user or password"
        )
        try:
            parts = urlsplit(text.strip())
            host, port = parts.hostname or "", parts.port
            host.encode("idna")
        except ValueError:
            raise ValueError(advice) from None
        leftover = parts.path.strip("/") or parts.query or parts.fragment
        if parts.scheme not in _PORTS or not host or " " in host or leftover:
            raise ValueError(advice)
        user, password = unquote(parts.username or ""), unquote(parts.password or "")
        if bool(user) != bool(password):
            raise ValueError("give both a user and a password, or neither")
        return cls(parts.scheme, host, port or _PORTS[parts.scheme], user, password)
