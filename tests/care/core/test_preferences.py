from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from bot.care.core import preferences
from storage.models.staff import AuditEntry
from tests.world import STAFF


def test_changes_to_recipients_and_texts_are_audited(world):
    world.do(preferences.set_recipients, "alert_to", ["lee@clinic.example"])
    world.do(preferences.edit_text, "en", "closing", "That is all.")
    assert [(entry.actor, entry.action, entry.detail) for entry in world.rows(AuditEntry)] == [
        (STAFF, "set alert recipients", "alert_to: lee@clinic.example"),
        (STAFF, "changed a text", "closing en"),
    ]


def test_admins_who_edit_different_texts_at_once_all_keep_their_edits(make_world):
    clinics = [make_world().clinic for _ in range(2)]
    keys, together = ("closing", "noted"), Barrier(2)

    def edit(clinic, key, text):
        together.wait(30)
        with clinic.transaction() as work:
            preferences.edit_text(work, "en", key, text, by=STAFF)

    with ThreadPoolExecutor(2) as pool:
        for attempt in range(10):
            text = f"Thank you, take {attempt}."
            list(pool.map(edit, clinics, keys, [text, text]))
            with clinics[0].read_only() as work:
                assert preferences.edited_texts(work, "en") == dict.fromkeys(keys, text)
