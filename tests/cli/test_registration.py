import pytest

from bot.care.core import preferences
from bot.errors import Refused

CLINIC = {"clinic_name": "Riverside Clinic", "clinic_phone": "202-555-0100"}


def test_the_drafts_hold_the_script_the_pages_and_the_very_texts_that_patients_get(cli, world):
    edited = "{clinic} has signed you up. HELP for help, STOP to end."
    world.do(preferences.edit_text, "en", "consent_given", edited)
    phone = world.enrol(name="Alex Ruiz", consented=False)
    phone.say(1, 1)
    result = cli("registration", "--privacy-url", "https://clinic.example/privacy", **CLINIC)
    assert (result.exit_code, result.stderr) == (0, "")
    request, confirmation_and_invitation, question = phone.texts
    confirmation, invitation = confirmation_and_invitation.split("\n\n")
    assert confirmation == "Riverside Clinic has signed you up. HELP for help, STOP to end."
    for text in (request, confirmation, invitation, question):
        assert text in result.stdout
    assert "Our privacy policy is at https://clinic.example/privacy and" in result.stdout
    assert "[the terms' address]" in result.stdout


def test_drafts_without_the_clinics_name_come_with_a_warning(cli):
    assert "LIMBCHECK_CLINIC_NAME" in cli("registration", "--language", "es").stderr


@pytest.mark.parametrize("option", ["--instrument", "--language", "--every"])
def test_a_choice_that_does_not_exist_is_refused(cli, option):
    result = cli("registration", option, "nonsense")
    assert (result.exit_code, result.stdout) == (1, "")


@pytest.mark.parametrize("left_out", ["{clinic}", "HELP", "STOP"])
def test_a_confirmation_must_keep_what_reviewers_look_for(world, left_out):
    text = "{clinic}: welcome. HELP or STOP.".replace(left_out, "")
    with pytest.raises(Refused, match=left_out):
        world.do(preferences.edit_text, "en", "consent_given", text)
