"""TLS to servers that may have a private certificate authority."""

import ssl
from pathlib import Path

from bot.channels.messages import ChannelError, Failure


def tls_context(ca_file: Path | None, client_cert_file: Path | None = None) -> ssl.SSLContext:
    """Trust the system's authorities and those in `ca_file`, and offer a client certificate."""
    context = ssl.create_default_context()
    try:
        if ca_file:
            context.load_verify_locations(ca_file)
    except OSError:
        raise ChannelError(Failure.SETUP, "ca-file") from None
    try:
        if client_cert_file:
            # With no password given, OpenSSL would wait for one at the terminal.
            context.load_cert_chain(client_cert_file, password="")
    except OSError:
        raise ChannelError(Failure.SETUP, "cert-file") from None
    return context
