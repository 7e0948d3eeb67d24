import threading
from datetime import timedelta
from io import BytesIO

import pytest
from playwright.sync_api import expect

from bot.exchange.rosters import background, importer
from bot.web.console.patients import import_roster
from bot.web.server import serving
from storage.models.patients import Patient
from tests.browser import PHONE, browser, page, scrolls_sideways, violations  # noqa: F401
from tests.exchange.rosters.lists import NUMBER, csv, many, texted
from tests.exchange.sheets import SAMPLES
from tests.web.console.test_in_a_browser import press, sign_in
from tests.web.console.visiting import hire

IMPORT = "/patients/import"


def upload(nurse, text, **form):
    return nurse.post(IMPORT, file=(BytesIO(text.encode()), "list.csv"), **form)


def confirm(nurse, preview, **form):
    return nurse.post(IMPORT, carried=preview.field("carried"), **form)


def wait_for_import():
    for thread in threading.enumerate():
        if thread.name == "import":
            thread.join()


def test_a_roster_is_previewed_and_then_imported(world, nurse):
    preview = upload(nurse, (SAMPLES / "roster.csv").read_text("utf-8"))
    assert "Ana Muñoz" in preview
    assert "4 patients will be enrolled" in preview
    assert world.rows(Patient) == []
    assert "Imported 4 rows" in confirm(nurse, preview)
    assert world.rows(Patient)[0].record_id == "0042"


def test_a_bad_row_stops_the_import_unless_it_is_knowingly_left_out(world, nurse):
    preview = upload(nurse, csv({}, {"MRN": "2", "Phone": "1.20256E+10"}))
    assert "Row 3" in preview
    assert confirm(nurse, preview).error("skip_bad")
    assert world.rows(Patient) == []
    assert "Imported 1 row" in confirm(nurse, preview, skip_bad="yes")


def test_a_column_in_doubt_cannot_be_passed_by_confirming(world, nurse):
    preview = upload(nurse, csv({"Texting approved": "no"}))
    assert "Say what column E (Texting approved) is" in confirm(nurse, preview, skip_bad="yes")
    assert world.rows(Patient) == []


def test_a_change_made_on_the_preview_is_shown_before_it_is_imported(world, nurse):
    preview = upload(nurse, csv({"Other line": "202-555-0150"}))
    again = confirm(nurse, preview, shown=preview.field("shown"), column_4="phone")
    assert "nothing is imported yet" in again
    assert world.rows(Patient) == []
    confirm(nurse, again, shown=again.field("shown"), column_4="phone")
    world.wait(minutes=1)
    assert texted(world) == {"+12025550150"}


def test_an_update_lists_its_changes_first(world, nurse):
    ana = world.enrol(record_id="0042", phone=NUMBER)
    preview = upload(nurse, csv({"Phone": "202-555-0150"}), update="yes")
    assert f"Mobile number: {NUMBER} → +12025550150" in preview
    assert ana.record["phone"] == NUMBER
    confirm(nurse, preview, update="yes")
    assert ana.record["phone"] == "+12025550150"


def test_the_pace_is_estimated_and_a_bad_one_keeps_the_file(nurse):
    preview = upload(nurse, many(6), per_day="2")
    assert "First screenings fall on 3 days" in preview
    assert "Estimate" in preview
    again = confirm(nurse, preview, per_day="few")
    assert (again.error("per_day"), again.field("carried")) == (
        "Enter a number.",
        preview.field("carried"),
    )


def test_a_file_of_some_megabytes_survives_its_confirmation(nurse):
    preview = upload(nurse, many(30, Padding="a" * 100_000))
    assert "Imported 30 rows" in confirm(nurse, preview)


def test_a_roster_past_the_stated_limit_is_sent_to_the_command_line(nurse):
    text = "MRN,Name,Phone\n" + "1,A,2\n" * (import_roster.MAX_ROWS + 1)
    assert "limbcheck import" in upload(nurse, text).error("file")
    assert upload(nurse, "x" * 16_000_000).status == 413


def test_a_long_import_goes_on_in_the_background_and_shows_its_progress(world, nurse, monkeypatch):
    monkeypatch.setattr(import_roster, "MAX_ROWS_WHILE_WAITING", 2)
    may_go, apply = threading.Event(), importer.apply
    monkeypatch.setattr(importer, "apply", lambda *a, **k: may_go.wait(30) and apply(*a, **k))
    preview = upload(nurse, many(5))
    running = confirm(nurse, preview)
    assert "0 of 5 rows imported" in running
    assert running.response.headers["Refresh"]
    assert "still running" in confirm(nurse, preview)
    world.clock.advance(background._SILENT_FOR + timedelta(seconds=1))
    assert "It was interrupted" in nurse.get(f"{IMPORT}/progress")
    may_go.set()
    wait_for_import()
    assert "Imported 5 rows" in nurse.get(f"{IMPORT}/progress")
    assert len(world.rows(Patient)) == 5


@pytest.mark.browser
def test_a_nurse_imports_a_file_with_unknown_headers_without_editing_it(world, app, page):  # noqa: F811
    data = b"Ref,Who,Reach on,Hush\n7,Sam Cole,202 555 0150,N\n8,Eve Park,202 555 0151,Y\n"

    def choose_the_file():
        page.goto(f"http://127.0.0.1:{port}{IMPORT}")
        page.set_input_files("#file", {"name": "r.csv", "mimeType": "text/csv", "buffer": data})
        page.get_by_label("Questionnaire").select_option("lel")
        press(page, "Check the file")

    with serving(app, "127.0.0.1", 0) as port:
        sign_in(page, f"http://127.0.0.1:{port}", hire(world))
        choose_the_file()
        assert violations(page) == []
        page.get_by_label("Ref Column").select_option(label="Patient ID")
        page.get_by_label("Who Column").select_option(label="Full name")
        page.get_by_label("Reach on Column").select_option(label="Mobile number")
        page.get_by_label("Hush Column").select_option(label="Do not text (yes = refused)")
        press(page, "Check again")
        page.set_viewport_size(PHONE)
        assert not scrolls_sideways(page)
        press(page, "Import 2 rows")
        choose_the_file()
        expect(page.get_by_text("2 rows will change nothing")).to_be_visible()
    world.wait(minutes=1)
    assert texted(world) == {"+12025550150"}
