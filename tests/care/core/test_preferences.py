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
