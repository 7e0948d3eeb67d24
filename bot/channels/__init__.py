"""The providers that carry messages. No database."""

from bot.channels.messages import Channel
from bot.settings import Settings

HL7 = "hl7"
# Each channel, and who carries it.
CARRIERS = {
    "sms": "Twilio",
    "telegram": "Telegram",
    "email": "The mail server",
    HL7: "The hospital's HL7 listener",
}


def configured(settings: Settings) -> set[str]:
    """Which of the channels have the settings they need."""
    needs = {
        "sms": settings.twilio_account_sid
        and settings.twilio_auth_token
        and (settings.twilio_from or settings.twilio_messaging_service_sid),
        "telegram": settings.telegram_token,
        "email": settings.smtp_url,
        HL7: settings.hl7_url,
    }
    return {name for name, met in needs.items() if met}


def open_channels(settings: Settings) -> dict[str, Channel]:
    """The configured channels. Loads only their libraries, and makes no network call."""
    names = configured(settings)
    channels: dict[str, Channel] = {}
    if "sms" in names:
        from bot.channels.sms import SmsChannel

        channels["sms"] = SmsChannel(settings)
    if "telegram" in names:
        from bot.channels.telegram import TelegramChannel

        channels["telegram"] = TelegramChannel(settings)
    if "email" in names:
        from bot.channels.email import EmailChannel

        channels["email"] = EmailChannel(settings)
    if HL7 in names:
        from bot.channels.hl7.channel import Hl7Channel

        channels[HL7] = Hl7Channel(settings)
    return channels
