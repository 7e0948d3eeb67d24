"""The Telegram bot, and whether its webhook agrees with the settings."""

from collections.abc import Iterator

from telegram import WebhookInfo

from bot.channels.checks.findings import SET_WEBHOOKS, Finding, fail, host_of, ok, warn
from bot.channels.telegram import TelegramChannel
from bot.channels.telegram_updates import KINDS
from bot.settings import Settings


def examine(telegram: TelegramChannel, settings: Settings, set_webhooks: bool) -> Iterator[Finding]:
    me = telegram.call(lambda bot: bot.get_me())
    yield ok(f"Telegram accepts the token, for @{me.username}.")
    if telegram.bot_name().lower() != (me.username or "").lower():
        yield fail("TELEGRAM_BOT_NAME names another bot, so patients' links would open that one.")
    if me.can_join_groups:
        yield warn("The bot can be added to groups. Turn that off: /setjoingroups in BotFather.")
    secret = settings.telegram_webhook_secret
    wanted = f"{settings.public_url}/webhooks/telegram" if secret else ""
    if set_webhooks and secret:
        token = secret.get_secret_value()
        telegram.call(
            lambda bot: bot.set_webhook(wanted, allowed_updates=KINDS, secret_token=token)
        )
    elif set_webhooks:
        telegram.call(lambda bot: bot.delete_webhook())
    yield _judge(telegram.call(lambda bot: bot.get_webhook_info()), wanted)


def _judge(info: WebhookInfo, wanted: str) -> Finding:
    if not wanted and info.url:
        return fail(
            f"A webhook at {host_of(info.url)} stops the worker from polling. {SET_WEBHOOKS} "
            "That removes it, or with TELEGRAM_WEBHOOK_SECRET set points it here."
        )
    if not wanted:
        return ok("No webhook is set, so the worker polls for replies.")
    if info.url != wanted:
        where = f"to another webhook, at {host_of(info.url)}" if info.url else "nowhere"
        return fail(f"Replies go {where}. They should go to {wanted}. {SET_WEBHOOKS}")
    if info.allowed_updates and not set(KINDS) <= set(info.allowed_updates):
        return fail(f"The webhook leaves out some kinds of reply. {SET_WEBHOOKS}")
    if info.pending_update_count and info.last_error_message:
        # Telegram never shows the secret, so a wrong one shows only as our 403.
        cure = SET_WEBHOOKS if "403" in info.last_error_message else "Is limbcheck serve running?"
        return fail(f"Replies are waiting. Telegram says: {info.last_error_message}. {cure}")
    return ok(f"Replies go to {wanted}.")
