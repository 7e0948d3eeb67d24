import csv
import io
from datetime import date, datetime

import pytest

from bot.care.alerts import lifecycle, reopening
from bot.care.follow_ups import booking, measurements
from bot.care.follow_ups.booking import Slot
from bot.errors import Refused
from bot.exchange.exports import audit_tables, download
from bot.exchange.exports.audit_tables import Table
from storage.models.alerts import FollowUpKind, Outcome
from storage.models.staff import AuditEntry
from tests.world import STAFF


@pytest.fixture
def clinic(world):
    """An alert on 4 January, resolved on the 5th, reopened, and confirmed at a visit on the 8th."""
    phone = world.enrol(name="=Ana Ruiz", record_id="MRN-77")
    phone.complete([1] * 13)
    world.live(1)
    world.do(lifecycle.resolve, 1, Outcome.COULD_NOT_REACH, "Ana was out")
    world.do(reopening.reopen, 1, "")
    slot = Slot(FollowUpKind.VISIT, datetime(2027, 1, 8, 9), "Dana", place="Ana's home")
    visit = world.do(booking.book, 1, slot, 1)
    world.live(3)
    world.do(booking.record_attendance, visit.id, True)
    tape = {"spacing_cm": 10, "left_cm": [30, 30], "right_cm": [20, 20]}
    world.do(measurements.record, 1, limb="arm", affected_side="left", **tape)
    world.do(lifecycle.resolve, 1, Outcome.CONFIRMED, "")
    return world.clinic


def read(file):
    return list(csv.DictReader(io.StringIO(b"".join(file.chunks).decode("utf-8-sig"))))


def exported(clinic, table, columns, **options):
    rows = read(download.begin_table(clinic, table, by=STAFF, **options))
    return [" ".join(row[name] for name in columns.split()) for row in rows]


def test_each_table_holds_what_happened(clinic):
    assert exported(clinic, Table.ALERTS, "id name kind score hours_to_contact outcome") == [
        "MRN-77 '=Ana Ruiz positive 13 24 confirmed"
    ]
    assert exported(clinic, Table.OUTCOMES, "outcome reopened hours_to_resolve") == [
        "could_not_reach true 24",
        "confirmed false 96",
    ]
    assert exported(clinic, Table.VISITS, "alert starts status") == [
        "1 2027-01-08T09:00:00-05:00 attended"
    ]
    # Two cylinders 10 cm long: 10 × 30² / 4π and 10 × 20² / 4π.
    assert exported(clinic, Table.VOLUMES, "left_ml right_ml difference_percent grade") == [
        "716.2 318.3 125 II"
    ]


def test_a_range_includes_both_its_days_and_is_audited(world, clinic):
    def counts(day):
        days = {"first_day": date(2027, 1, day), "last_day": date(2027, 1, day)}
        screenings = read(download.begin(clinic, "csv", by=STAFF, **days))
        return [len(screenings), *(len(exported(clinic, each, "id", **days)) for each in Table)]

    assert [counts(day) for day in (4, 5, 8)] == [[1, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 1, 1, 1]]
    assert world.rows(AuditEntry)[-1].detail.endswith("from 2027-01-08, to 2027-01-08")
    with pytest.raises(Refused, match="before the first"):
        exported(clinic, Table.ALERTS, "id", first_day=date(2027, 2, 1), last_day=date(2027, 1, 1))


@pytest.mark.parametrize("table", Table)
def test_without_identifiers_no_name_id_note_or_date_is_left(clinic, table):
    text = b"".join(download.begin_table(clinic, table, by=STAFF, identifiers=False).chunks)
    assert b"P1," in text
    assert [word for word in (b"Ana", b"MRN", b"2027-") if word in text] == []


def test_every_page_is_read_and_an_unknown_sender_is_included(world, monkeypatch):
    monkeypatch.setattr(audit_tables, "PAGE", 2)
    for number in range(5):
        world.stranger(f"+131255501{number:02}").say("chest pain and I cannot breathe")
    assert exported(world.clinic, Table.ALERTS, "alert") == list("12345")
