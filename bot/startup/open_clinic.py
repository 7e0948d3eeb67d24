"""Opens the clinic that the environment describes."""

import logging

from bot.care.core.clinic import Clinic
from bot.errors import Refused
from bot.settings import load_settings
from bot.startup import settings_checks
from bot.startup.logging_setup import configure_logging

log = logging.getLogger(__name__)


def start(*, live: bool) -> Clinic:
    """A `live` process will talk to patients, so it refuses unsafe or half-given settings."""
    settings = load_settings()
    configure_logging(settings)
    if live:
        if problems := settings_checks.problems(settings):
            raise Refused("\n".join(problems))
        for warning in settings_checks.warnings(settings):
            log.warning("%s", warning)
    return Clinic(settings)
