import re
from datetime import UTC, datetime

import pytest

import scoring
from bot.care.core import preferences
from bot.care.outbox import patient_texts
from bot.dialogue.prompts import question, whole_screening
from bot.dialogue.reading import Awaited, Expectation, Kind, languages, read
from bot.dialogue.segments import is_gsm7, segments
from bot.dialogue.state import Form
from bot.dialogue.texts import EDITABLE, Texts, built_in_texts, check_edit, placeholders
from bot.errors import Refused

WITH_WORDING = [key for key, instrument in scoring.built_in().items() if instrument.wordings]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("a" * 160, 1),
        ("a" * 161, 2),
        ("a" * 306, 2),
        ("a" * 307, 3),
        ("€" * 80, 1),
        ("€" * 81, 2),
        ("a" * 152 + "€" + "a" * 152, 3),
        ("á" * 70, 1),
        ("á" * 71, 2),
        ("👍" * 35, 1),
        ("👍" * 36, 2),
    ],
)
def test_segments_are_counted_as_carriers_count_them(text, count):
    assert segments(text) == count


@pytest.mark.parametrize("key", WITH_WORDING)
def test_a_plain_screening_costs_one_segment_a_question_and_at_most_six_more(make_world, key):
    world = make_world(clinic_name="St Bartholomew's Lymphedema Clinic")
    instrument = scoring.load(key)
    phone = world.enrol(key, name="Alexandria Ruiz")
    phone.complete([item.low for item in instrument.items])

    assert all(map(is_gsm7, phone.texts))
    assert [segments(text) for text in phone.texts[2:-1]] == [1] * (len(instrument.items) - 1)
    assert sum(map(segments, phone.texts)) <= len(instrument.items) + 6


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("key", ["lel", "ull27"])
def test_each_of_our_questions_invites_the_scale_in_one_segment(key, language):
    instrument = scoring.load(key)
    form = Form(instrument, instrument.wordings[language])
    for position in range(1, len(instrument.items) + 1):
        text = question(Texts(language, {}), form, position)
        assert re.search("how much|how often|qué tant|qué frecuencia", text, re.IGNORECASE)
        assert segments(text) == 1, text


def test_the_preview_of_a_screening_is_what_a_patient_gets(world):
    phone = world.enrol(name="Alex Example")
    phone.complete([0] * 13)
    lel = scoring.load("lel")
    with world.clinic.read_only() as work:
        assert (
            whole_screening(patient_texts.for_patient(work, None), Form(lel, lel.wordings["en"]))
            == phone.texts
        )


@pytest.mark.parametrize("language", languages())
def test_every_language_has_every_text_with_the_same_placeholders(language):
    def shape(code):
        return {key: placeholders(text) for key, text in built_in_texts(code).items()}

    assert shape(language) == shape("en")


@pytest.mark.parametrize("language", languages())
def test_every_word_we_tell_patients_to_send_is_understood(language):
    everything = " ".join(built_in_texts(language).values())
    words = set(re.findall(r"\b[A-ZÑ]{4,}(?: [A-Z]{4,})?\b", everything))
    expecting = Expectation(Awaited.QUESTION, appointments=(datetime(2027, 1, 7, 10),))
    readings = {word: read(word, language, expecting) for word in words}

    assert readings.pop("STOP").kind is Kind.OPT_OUT
    assert readings.pop("START").kind is Kind.OPT_IN
    kinds = {reading.kind for reading in readings.values()}
    assert kinds == {Kind.COMMAND, Kind.LANGUAGE, Kind.WRONG_NUMBER}
    assert all(reading.sure and not reading.lenient for reading in readings.values())


@pytest.mark.parametrize("language", languages())
def test_every_text_that_says_we_passed_it_on_names_the_emergency_number(language):
    told = "passed your message|told the clinic|pasado su mensaje|avisado al centro"
    passed_on = [text for text in built_in_texts(language).values() if re.search(told, text)]
    assert len(passed_on) >= 4
    assert all("{emergency}" in text for text in passed_on)


def test_a_clinics_own_acknowledgement_gains_the_emergency_number(world):
    world.do(preferences.edit_text, "en", "noted", "A nurse will read this.")
    reply = world.enrol().say("My new sleeve has come")
    assert reply.startswith("A nurse will read this. In an emergency call 911.")


def test_english_texts_stay_in_the_cheap_alphabet_and_name_no_condition():
    everything = " ".join(built_in_texts("en").values())
    assert is_gsm7(everything)
    assert not re.search("lymph|cancer|swell", everything, re.IGNORECASE)


@pytest.mark.parametrize("language", languages())
@pytest.mark.parametrize("key", EDITABLE)
def test_our_own_texts_pass_the_checks_on_a_clinics(language, key):
    assert check_edit(key, built_in_texts(language)[key]) is None


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("closing", "Bye {surname}", "{surname} cannot be filled in"),
        ("help", "Call us.", "must include STOP"),
        ("closing", "x" * 601, "600 characters"),
        ("recorded", "Got it", "cannot be changed"),
    ],
)
def test_an_edit_that_could_not_do_its_job_is_refused(key, text, cause):
    with pytest.raises(Refused, match=cause):
        check_edit(key, text)


def test_a_clinics_own_red_flag_text_is_sent(world):
    world.do(preferences.edit_text, "en", "emergency", "Ring {emergency}, then ward 4 {0.x}.")
    assert world.enrol().say("chest pain") == "Ring 911, then ward 4 {0.x}."


def test_braces_in_a_name_stay_text(world):
    assert "Hello {phone}," in world.enrol(name="{phone} Ruiz").last


@pytest.mark.parametrize(
    ("name", "called"),
    [
        ("Ana Ruiz", "Ana"),
        ("RUIZ, ANA M", "Ana"),
        ("Mrs. Ana Ruiz", "Ana"),
        ("Sam Cole, Jr.", "Sam"),
        ("Mr Cole", "Mr Cole"),
        ("J. Cole", "J. Cole"),
        ("Cher", "Cher"),
    ],
)
def test_patients_are_greeted_by_first_name_where_there_is_one(name, called):
    assert patient_texts.first_name(name) == called


def test_an_abbreviation_that_ends_a_sentence_gets_one_full_stop():
    texts = Texts("es", {})
    when = texts.when(datetime(2027, 1, 5, 10, tzinfo=UTC))
    assert texts.render("move_requested", when=when).endswith("10:00 a.m.")
    assert "10:00 a.m. queda" in texts.render("confirmed", when=when)
    assert texts.render("place", place="Main St.") == "Lugar: Main St."
