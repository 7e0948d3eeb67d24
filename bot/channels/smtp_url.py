"""The mail server, as `SMTP_URL` names it."""

from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

from bot.settings import Settings

_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


@dataclass(frozen=True, repr=False)
class SmtpUrl:
    scheme: str
    host: str
    port: int
    user: str
    password: str

    @classmethod
    def of(cls, settings: Settings) -> "SmtpUrl":
        """Return the server in the settings. Raises `ValueError`, which never quotes the URL."""
        text = settings.smtp_url.get_secret_value() if settings.smtp_url else ""
        return cls.parse(text, by_oauth=bool(settings.smtp_oauth_client_id))

    @classmethod
    def parse(cls, text: str, *, by_oauth: bool = False) -> "SmtpUrl":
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
        if by_oauth and (password or not user):
            raise ValueError("with OAuth, give the mailbox as the user, and no password")
        if not by_oauth and bool(user) != bool(password):
            raise ValueError("give both a user and a password, or neither")
        return cls(parts.scheme, host, port or _PORTS[parts.scheme], user, password)
