"""Finds the name of the clinic's Telegram bot, which its enrolment links need."""

from bot.care.core import preferences
from bot.care.core.clinic import Clinic
from bot.channels.messages import ChannelError
from bot.errors import Refused
from bot.settings import PREFIX


def bot_name(clinic: Clinic) -> str:
    """Return the name in the settings, or ask Telegram once. Call it outside any transaction."""
    settings = clinic.settings
    if settings.telegram_bot_name:
        return settings.telegram_bot_name.removeprefix("@")
    if settings.telegram_token is None:
        raise Refused(
            f"Telegram is not set up: {PREFIX}TELEGRAM_TOKEN is missing.", field="channel"
        )
    # The part before the colon is the bot's public id.
    key = "bot-name:" + settings.telegram_token.get_secret_value().partition(":")[0][:20]
    with clinic.read_only() as work:
        if known := preferences.get(work, key):
            return str(known)
    from bot.channels.telegram import TelegramChannel

    channel = TelegramChannel(settings)
    try:
        name = channel.bot_name()
    except ChannelError as error:
        raise Refused(
            f"Telegram did not give the bot's name ({error.code}). Check {PREFIX}TELEGRAM_TOKEN, "
            f"or set {PREFIX}TELEGRAM_BOT_NAME.",
            field="channel",
        ) from None
    finally:
        channel.close()
    with clinic.transaction() as work:
        preferences.put(work, key, name)
    return name
