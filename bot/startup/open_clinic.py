"""Opens the clinic that the environment describes."""

import logging

from bot.care.core.clinic import Clinic
from bot.errors import Refused
from bot.settings import load_settings
from bot.startup import env_file, settings_checks
from bot.startup.logging_setup import configure_logging

log = logging.getLogger(__name__)


def start(*, live: bool) -> Clinic:
    """Open the clinic. A `live` one will text patients, so it refuses unsafe settings."""
    settings = load_settings()
    configure_logging(settings)
    if live:
        if problems := settings_checks.problems(settings):
            raise Refused("\n".join(problems))
        for warning in (*env_file.faults(), *settings_checks.warnings(settings)):
            log.warning("%s", warning)
    return Clinic(settings)
