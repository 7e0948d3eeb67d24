import re

import pytest

from bot.web.app import create_app
from storage.models.staff import Role
from tests.web.console.visiting import Visitor, furnish, hire, pages

BRITISH = re.compile(r"\b(programme|enrol|enrolment|licence|\w+is(ed|ation))\b", re.IGNORECASE)


@pytest.mark.parametrize(
    ("region", "words"),
    [
        ("US", ("Program ", "Enroll a patient", "Jan 4, 2027", "Lymphedema screening summary")),
        ("GB", ("Programme ", "Enrol a patient", "4 Jan 2027", "Lymphoedema screening summary")),
    ],
)
def test_pages_follow_the_region_but_never_respell_what_was_typed(make_world, region, words):
    world = make_world(region=region)
    world.enrol(name="Enrol Programme Lymphedema")
    nurse = Visitor(create_app(world.clinic, world.channels)).become(hire(world))
    read = nurse.get("/patients").words + nurse.get("/patients/1").words
    assert [each for each in (*words, "Enrol Programme Lymphedema") if each not in read] == []


def test_no_page_of_an_american_clinic_has_a_british_spelling(world, app):
    values = furnish(world)
    admin = Visitor(app).become(hire(world, Role.ADMIN))
    found = {
        (match[0].lower(), path)
        for path in pages(app, values)
        for match in BRITISH.finditer(admin.get(path).words)
    }
    assert {each for each in found if each[0] not in ("raised", "advised")} == set()
