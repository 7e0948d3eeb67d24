from storage.models.alerts import FollowUp

WEEK = {"open_0": "yes", "opens_0": "08:00", "closes_0": "17:00"}
CHRISTMAS = {"kind": "visit", "day": "2027-12-25", "time": "03:00", "minutes": "30"}
CHRISTMAS |= {"staff": "admin@clinic.example"}


def test_hours_are_saved_and_can_be_unset(admin):
    assert admin.post("/settings/hours", **WEEK | {"closes_0": "05:00"}).error("closes_0")
    page = admin.post("/settings/hours", **WEEK)
    assert ("No hours are set" in page, page.field("opens_0")) == (False, "08:00")
    assert "No hours are set" in admin.post("/settings/hours")


def test_a_booking_on_a_closed_day_is_neither_saved_nor_texted_until_confirmed(world, admin):
    phone = world.enrol()
    closure = {"first": "2027-12-25", "reason": "Christmas", "yearly": "yes"}
    assert "Dec 25, every year Christmas" in admin.post("/settings/hours/closed", **closure)
    page = admin.post("/patients/1/book", **CHRISTMAS)
    assert "The clinic is closed that day (Christmas)." in page
    assert world.rows(FollowUp) == []
    page = admin.post("/patients/1/book", **CHRISTMAS, queried=page.field("queried"), no_text="yes")
    world.send()
    assert ("Not texted" in page, len(phone.texts)) == (True, 1)
    assert "booked for when you are closed. Ana Ruiz" in admin.get("/settings/hours")
    assert "Clinic closed: Christmas" in admin.get("/follow-ups?on=2027-12-25")
    page = admin.post("/settings/hours/closed/remove", first="2027-12-25", last="2027-12-25")
    assert "Ana Ruiz" not in page
