import pytest

import scoring
from bot.care.instruments import catalogue
from bot.errors import Refused
from bot.exchange import wording_import
from storage.models.screenings import OwnInstrument, StoredWording
from tests.exchange.sheets import SAMPLES
from tests.scoring.invented import filled_template, plain_list, with_boxes


def preview(world, key, text, language=None):
    with world.clinic.read_only() as work:
        return wording_import.preview(work, key, text, language)


def test_the_preview_shows_what_the_patient_then_gets(world):
    text = filled_template("lymph-q-information").replace("question 2?", "“question” two?")
    shown = [one.body for one in preview(world, "lymph-q-information", text).texts]
    assert world.rows(StoredWording) == []
    world.do(wording_import.load, "lymph-q-information", text)
    phone = world.enrol("lymph-q-information", name="Alex Ruiz")
    phone.complete([4] * 9)
    assert phone.texts == shown
    assert "© 2019" in shown[1]
    assert "“question” two?" in shown[2]


def test_characters_that_make_texts_dearer_are_pointed_out(world):
    cheap = preview(world, "lel", plain_list("lel"))
    dear = preview(world, "lel", plain_list("lel", "It’s question {n}?"))
    assert dear.segments > cheap.segments
    assert dear.notes[-1].endswith("’")


def test_an_open_screening_finishes_in_the_wording_it_began_with(world):
    phone = world.enrol()
    phone.say(1, 0)
    world.do(wording_import.load, "lel", plain_list("lel"))
    assert "How much heaviness have you noticed in your leg?" in phone.say(0)
    assert "Invented question 1?" in world.enrol().say(1)


def test_only_a_change_makes_a_new_version(world):
    texts = [plain_list("lel"), plain_list("lel"), plain_list("lel", "Other {n}?")]
    assert [world.do(wording_import.load, "lel", text)[1] for text in texts] == [1, 1, 2]


def test_wording_in_a_language_the_bot_does_not_speak_is_refused(world):
    with pytest.raises(Refused, match="must be one of"):
        preview(world, "lel", filled_template("lel").replace("language: en", "language: tlh"))


@pytest.mark.parametrize("key", ["lel", "ull27", "arm-check"])
def test_each_built_in_english_question_after_the_first_is_one_segment(world, key):
    instrument = scoring.load(key)
    with world.clinic.read_only() as work:
        texts = wording_import.texts(work, instrument, instrument.wordings["en"])
    assert {text.segments for text in texts[2:-1]} == {1}
    assert len(instrument.wordings["en"].instructions) <= 150


def test_a_list_saved_as_csv_is_not_sent_with_its_commas_and_quotes(world):
    with pytest.raises(Refused, match="looks like CSV"):
        preview(world, "lel", plain_list("lel", '{n},"Invented, question {n}?"'))


@pytest.mark.parametrize(
    ("key", "scale", "word", "cause"),
    [
        ("birth", "date", "slip", "the name birth_date"),
        ("lymph-q", "sleeve_raw", "slip", "the name lymph_q_sleeve_raw"),
        ("screening", "total", "slip", "the name screening"),
        ("own", "total", "slÃ©p", "Line 26 has damaged"),
    ],
)
def test_a_questionnaire_that_would_spoil_an_export_or_a_text_is_refused(
    world, key, scale, word, cause
):
    source = (SAMPLES / "sleeve-comfort.toml").read_text("utf-8").replace("slip", word)
    source = source.replace("sleeve-comfort", key).replace('"total"', f'"{scale}"')
    with pytest.raises(Refused, match=cause):
        world.do(wording_import.add_instrument, source)
    with world.clinic.read_only() as work:
        assert work.session.get(OwnInstrument, key) is None


def test_the_preview_marks_the_worse_end_of_each_scale(world):
    texts = preview(world, "ull27", filled_template("ull27")).texts
    assert [texts[number].worst for number in (19, 20)] == ["5 Always", "1 Never"]


def test_a_reset_goes_back_to_our_wording_and_leaves_open_screenings_alone(world):
    world.do(wording_import.load, "lel", plain_list("lel"))
    begun = world.enrol()
    begun.say(1)
    assert world.do(catalogue.reset_wording, "lel") == ["en"]
    assert world.do(catalogue.reset_wording, "lel") == []
    assert "Invented question 2?" in begun.say(0)
    assert scoring.load("lel").wordings["en"].question(1) in world.enrol().say(1)


def test_a_questionnaire_with_no_wording_of_ours_cannot_be_reset(world):
    world.do(wording_import.load, "lymph-q-sleeve", filled_template("lymph-q-sleeve"))
    with pytest.raises(Refused, match="no built-in wording"):
        world.do(catalogue.reset_wording, "lymph-q-sleeve")


def test_a_stored_wording_with_boxes_is_still_sent_and_doctor_points_it_out(world, cli):
    world.do(catalogue.load_wording, "lel", with_boxes())
    assert "☐" in world.enrol().say(1)
    assert "lel wording in 'en' is still sent, but would now be refused" in cli("doctor").output
    assert "use the built-in wording" in cli("wording", "reset", "lel").stdout
    assert "would now be refused" not in cli("doctor").output
