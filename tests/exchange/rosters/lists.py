"""Makes rosters from changes to one good row, and imports them."""

from bot.exchange.rosters import importer
from tests.world import STAFF, fictional_number

NUMBER = "+12025550142"
ANA = {"MRN": "0042", "Name": "Ana Ruiz", "Phone": "202-555-0142", "Instrument": "lel"}


def csv(*changes):
    rows = [ANA | change for change in changes or [{}]]
    return "\n".join(";".join(row) for row in [rows[0], *(row.values() for row in rows)])


def many(count, **cells):
    return csv(*({"MRN": str(n), "Phone": fictional_number(n), **cells} for n in range(count)))


def preview(world, text, **options):
    data = text.encode() if isinstance(text, str) else text
    return importer.preview(world.clinic, data, **options)


def run(world, text, *, skip_bad=False, progress=None, **options):
    roster = preview(world, text, **options)
    return importer.apply(world.clinic, roster, by=STAFF, skip_bad=skip_bad, progress=progress)


def texted(world):
    return {message.to for message in world.channels["sms"].sent}
