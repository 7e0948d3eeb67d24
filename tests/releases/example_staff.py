"""What the example clinic's staff do in the console."""

import re
from datetime import timedelta

import pyotp

from storage.models.alerts import Alert
from storage.models.staff import Role
from tests.releases.hospital_systems import single_sign_on
from tests.web.console.visiting import PASSWORD, SWOLLEN, Visitor, app_of, hire


def use_the_console(world, url_values, erased_id):
    app, person = app_of(world), hire(world, Role.ADMIN)
    Visitor(app).sign_in(person.email, "a wrong password")
    admin = Visitor(app).become(person)
    recipients = {"alert_to": "lee@clinic.example", "escalate_to": "kim@clinic.example"}
    _post(admin, "/settings/recipients", **recipients)
    _post(admin, "/settings/texts/en/closing", text="That is all for today.")
    _post(admin, f"/inbox/{url_values['reply_id']}/done")
    _post(admin, f"/patients/{erased_id}/erase", record_id="erased")
    _call_and_snooze(world, admin)
    _cover_for_a_nurse(world, admin, url_values["staff_id"])
    _link_a_work_account(world)
    key = re.search(r'class="secret">(.*?)<', admin.get("/account/second-factor").html)[1]
    code = pyotp.TOTP(key.replace(" ", "")).at(world.clock())
    _post(admin, "/account/second-factor", code=code, current=PASSWORD)
    world.clock.advance(timedelta(minutes=1))


def _call_and_snooze(world, admin):
    phone = world.enrol(name="On Holiday", record_id="snoozed")
    phone.complete(SWOLLEN)
    (alert,) = world.rows(Alert, Alert.patient_id == phone.patient_id)
    _post(admin, f"/alerts/{alert.id}/call", reached="no", note="Left a message")
    _post(admin, f"/alerts/{alert.id}/snooze", until=_in_days(world, 7), note="Back next week")


def _cover_for_a_nurse(world, admin, cover_id):
    nurse = hire(world, name="Away Nurse", email="away@clinic.example")
    phone = world.enrol(name="Has A Nurse", record_id="covered")
    details = {
        "name": "Has A Nurse",
        "record_id": "covered",
        "channel": "sms",
        "phone": phone.address,
        "language": "en",
        "timezone": "America/New_York",
        "site": "St Mary's & North",
        "nurse_id": nurse.id,
        "cancer": "Endometrial",
        "surgery_date": _in_days(world, -400),
        "affected_side": "left",
        "known_lymphedema": "no",
    }
    _post(admin, f"/patients/{phone.patient_id}/edit", **details)
    _post(admin, f"/settings/staff/{nurse.id}/away", to=cover_id, back_on=_in_days(world, 14))


def _link_a_work_account(world):
    person = hire(world, name="Work Account", email="linked@clinic.example")
    with single_sign_on(world) as provider:
        visitor = Visitor(app_of(world)).become(person)
        leaving = _post(visitor, "/account/sso", current=PASSWORD)
        way_back = provider.answer(leaving.location, sub="fictional-subject")
        page = visitor.get(way_back.removeprefix(visitor.host))
        assert "Your work account is linked" in page, page


def _post(visitor, path, **fields):
    page = visitor.post(path, follow=False, **fields)
    assert page.status == 303, (path, page)
    return page


def _in_days(world, days):
    return (world.clock().date() + timedelta(days=days)).isoformat()
