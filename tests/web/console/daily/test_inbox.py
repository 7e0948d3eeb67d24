"""Priority messages, and those that staff must settle."""

import re

import pytest

from storage.models.messages import Reply


def test_a_priority_message_is_listed_first_and_marked(world, nurse):
    world.enrol(name="Bea Early").say("Could you send the bill to my new address")
    world.enrol(name="Cy Later").say("my father died yesterday")
    page = nurse.get("/inbox").words

    assert page.index("Cy Later") < page.index("Bea Early")
    assert "Cy Later Priority" in page
    assert "Bea Early Priority" not in page


@pytest.mark.parametrize(("stop", "opted_out"), [("yes", True), ("no", False)])
def test_a_possible_opt_out_cannot_be_put_away_without_a_decision(world, nurse, stop, opted_out):
    phone = world.enrol()
    phone.say("Stoo")
    assert "Do they want the texts to stop?" in nurse.post("/inbox/1/done")
    assert "Say whether the texts should stop" in nurse.post("/inbox/1/settle")
    assert world.rows(Reply)[0].handled_at is None

    assert "Nothing to read" in nurse.post("/inbox/1/settle", stop=stop)
    assert phone.record["opted_out"] is opted_out
    assert "already been dealt with" in nurse.post("/inbox/1/settle", stop="yes")


def test_a_message_that_holds_up_texts_comes_just_after_the_priority_ones(world, nurse):
    world.enrol(name="Bea Early").say("Could you send the bill to my new address")
    world.enrol(name="Di Unsure").say("Stoo")
    world.enrol(name="Cy Later").say("my father died yesterday")
    page = nurse.get("/inbox").words

    assert page.index("Cy Later") < page.index("Di Unsure") < page.index("Bea Early")


def test_a_reports_own_page_does_not_link_to_itself(world, nurse):
    phone = world.enrol()
    phone.say("Stoo")

    assert "Read the report below" in nurse.get("/inbox/1")
    assert "Check the report" not in nurse.get("/inbox/1")
    assert "Check the report" in nurse.get(f"/patients/{phone.patient_id}/text")


def test_a_remark_shows_the_question_that_was_open(world, nurse):
    phone = world.enrol()
    for text in ("yes", "1", "Could you send the bill to my new address", "2", "3"):
        world.wait(minutes=1)
        phone.say(text)
    (remark,) = world.rows(Reply, Reply.inbox.is_not(None))

    for address in ("/inbox?show=all", f"/inbox/{remark.id}"):
        asked = nurse.get(address).words.partition("We had asked:")[2]
        assert re.search(r"\d+/13", asked)[0] == "2/13"
