"""`bot.web.wsgi:app`, for any WSGI server. Start `limbcheck worker` beside it."""

from bot.channels import open_channels
from bot.startup.open_clinic import start
from bot.web.app import create_app

_clinic = start(live=True)
app = create_app(_clinic, open_channels(_clinic.settings))
# A server may fork after importing this, and a connection must not be shared between processes.
_clinic.close()
