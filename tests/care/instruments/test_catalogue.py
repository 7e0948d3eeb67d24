"""Every instrument through a whole conversation on both channels, against hand-worked scores."""

import pytest

import scoring
from bot.care.instruments import catalogue
from bot.care.screenings import enrolments
from bot.dialogue.segments import MAX_SMS_LENGTH
from bot.errors import Refused
from scoring import Question, Wording

LABELS = {1: "Hugely", 2: "Middling", 3: "Slightly", 4: "Not one bit"}


def invented(key, stem="Invented question", **more):
    instrument = scoring.load(key)
    count = len(instrument.items)
    if instrument.needs_table:
        # Bent on purpose, so that a linear rescale would not pass.
        more["table"] = {raw: raw - count for raw in range(count, 4 * count)} | {4 * count: 100}
    labels = LABELS if instrument.needs_table else {}
    questions = tuple(Question(f"{stem} {n}?", labels=labels) for n in range(1, count + 1))
    return Wording("en", True, **{"instructions": "Invented.", "questions": questions, **more})


def lymph_q(count):
    """All 4s, then all 3s but for a skip, which is filled with the mean: a raw sum of 3n."""
    return [4] * count, ["skip"] + [3] * (count - 1), {"raw": 3 * count, "score": 2 * count}


CASES = {
    "lel": ([0] * 13, [2] * 6 + [0] * 6 + ["skip"], {"total": 13}),
    "ull27": (
        [1] * 27,
        [3] * 27,
        {"global": 50, "physical": 50, "psychological": 50, "social": 50},
    ),
    "arm-check": ([1] * 6 + [0], [3, 4, 2, 2, 5, 1, 40], {"symptoms": 25, "comfort": 60}),
    "lymph-icf-ul": (
        [0] * 29,
        [10] * 7 + [5] * 4 + [0] * 4 + [2] * 8 + [10, 0, 0, 0, 0, 0],
        {
            "total": 40,
            "physical": 100,
            "mental": 50,
            "household": 0,
            "mobility": 20,
            "social": 100 / 6,
        },
    ),
    "lymph-q-symptoms": lymph_q(15),
    "lymph-q-function": lymph_q(12),
    "lymph-q-psychological": lymph_q(12),
    "lymph-q-appearance": lymph_q(10),
    "lymph-q-information": lymph_q(9),
    "lymph-q-sleeve": lymph_q(10),
}
ALERTS = {"lel": ["positive"], "lymph-q-information": [], "lymph-q-sleeve": []}


@pytest.mark.parametrize("telegram", [False, True], ids=["sms", "telegram"])
@pytest.mark.parametrize("key", scoring.built_in())
def test_a_good_then_a_worse_screening_is_scored_and_alerted_on(world, key, telegram):
    good, worse, scores = CASES[key]
    if not scoring.load(key).wordings:
        world.do(catalogue.load_wording, key, invented(key))
    phone = world.enrol(key, telegram=telegram)
    phone.complete(good)
    world.wait(days=90)
    phone.complete(worse)

    assert phone.record["screenings"][1]["scores"] == pytest.approx(scores)
    assert phone.alerts == ALERTS.get(key, ["worsened"])


def test_enrolment_without_wording_says_what_to_load_and_from_whom(world):
    with pytest.raises(Refused, match="wording load lymph-q-sleeve") as refusal:
        world.enrol("lymph-q-sleeve")
    assert scoring.load("lymph-q-sleeve").permission in str(refusal.value)


def test_an_open_screening_finishes_in_the_wording_it_began_with(world):
    phone = world.enrol()
    phone.say("1")
    world.do(catalogue.load_wording, "lel", invented("lel"))
    phone.say(*[1] * 13)
    assert "Invented" not in "".join(phone.texts)

    world.do(enrolments.screen_now, phone.patient_id, None)
    phone.complete([2] * 13)
    record = phone.record
    assert "13/13 Invented question 13?" in phone.texts[-2]
    assert [each["wording"]["official"] for each in record["screenings"]] == [False, True]
    assert "different wording" in record["alerts"][1]["reasons"][-1]


def test_the_longest_wording_is_sent_whole_and_within_the_providers_limit(world):
    wording = invented("lel", "q" * 590, instructions="i" * 600, notice="© " + "n" * 598)
    world.do(catalogue.load_wording, "lel", wording)
    phone = world.enrol()
    reply = phone.say("1")

    assert all(
        part in reply for part in (wording.notice, wording.instructions, wording.question(1))
    )
    assert max(map(len, phone.texts)) <= MAX_SMS_LENGTH
    assert phone.say("2").startswith("2/13")
