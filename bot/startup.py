"""Opens the clinic that the environment describes."""

import logging

from bot import readiness
from bot.care.core.clinic import Clinic
from bot.errors import Refused
from bot.logs import configure_logging
from bot.settings import load_settings

log = logging.getLogger(__name__)


def start(*, live: bool) -> Clinic:
    """A `live` process will talk to patients, so it refuses unsafe or half-given settings."""
    settings = load_settings()
    configure_logging(settings)
    if live:
        if problems := readiness.problems(settings):
            raise Refused("\n".join(problems))
        for warning in readiness.warnings(settings):
            log.warning("%s", warning)
    return Clinic(settings)
