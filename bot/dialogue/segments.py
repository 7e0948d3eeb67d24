"""What a text costs to send by SMS."""

_BASIC = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_EXTENDED = frozenset("\f^{}\\[~]|€")
_GSM7 = _BASIC | _EXTENDED

MAX_SMS_LENGTH = 1600  # characters; Twilio refuses more


def is_gsm7(text: str) -> bool:
    return _GSM7.issuperset(text)


def segments(text: str) -> int:
    if is_gsm7(text):
        wide, alone, split = _EXTENDED.intersection(text), 160, 153
    else:
        wide, alone, split = frozenset(c for c in text if ord(c) > 0xFFFF), 70, 67
    if len(text) + sum(text.count(character) for character in wide) <= alone:
        return 1
    # A character that takes two places is never cut in half.
    count, used = 1, 0
    for character in text:
        width = 2 if character in wide else 1
        if used + width > split:
            count, used = count + 1, 0
        used += width
    return count
