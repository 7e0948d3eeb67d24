"""Gives a fictional clinic rows in every table, through commands, pages and texts."""

import re
from datetime import date, timedelta

import pyotp
from interface import limbcheck

from storage.models.staff import Role
from tests.web.console.visiting import PASSWORD, SWOLLEN, WELL, Visitor, app_of, furnish, hire


def live_a_year(world, checkout):
    """Returns a value for each placeholder in the console's addresses."""
    limbcheck(world, "instruments", "add", checkout / "docs/samples/sleeve-comfort.toml")
    limbcheck(world, "thresholds", "set", "lel", "--cutoff", "6.5")
    limbcheck(world, "user", "add", "new@clinic.example", "--name", "Not Yet", "--role", "viewer")
    world.enrol(name="Opted Out", record_id="stopped").say("STOP")
    world.enrol(name="Says No", record_id="declined", consented=False).say("2")
    world.wait(days=200)
    world.enrol(name="Never Answers", record_id="silent")
    world.live(8)
    url_values = furnish(world, "Zoë O'Neill")
    world.enrol(name="Wrong Number", record_id="held").say("wrong number")

    born = date(1951, 3, 9)
    spanish = world.enrol(name="Rosa Muñoz", record_id="es", language="es", birth_date=born)
    spanish.say("1951", "1", *SWOLLEN)
    corrected = world.enrol(name="Changes Her Mind", record_id="amended")
    corrected.complete([*WELL[:12], 4])
    corrected.say("BACK", "0")
    halfway = world.enrol("ull27", name="Half Way", record_id="halfway", telegram=True)
    halfway.say("1", "2", "SKIP", "Can I park nearby? 🚗")
    world.enrol("sleeve-comfort", name="Same Phone", record_id="shared", phone=spanish.address)
    erased = world.enrol(name="Soon Erased", record_id="erased")
    erased.complete(SWOLLEN)

    _use_the_console(world, url_values, erased.patient_id)
    # Left waiting, with a notice to say why.
    world.clinic.channels_on.remove("sms")
    del world.channels["sms"]
    world.enrol(name="Not Yet Texted", record_id="queued", send=False)
    world.wait(hours=1)
    return url_values


def _use_the_console(world, url_values, erased_id):
    app, person = app_of(world), hire(world, Role.ADMIN)
    Visitor(app).sign_in(person.email, "a wrong password")
    admin = Visitor(app).become(person)

    def post(path, **fields):
        page = admin.post(path, follow=False, **fields)
        assert page.status == 303, (path, page)

    post("/settings/recipients", alert_to="lee@clinic.example", escalate_to="kim@clinic.example")
    post("/settings/texts/en/closing", text="That is all for today.")
    post(f"/inbox/{url_values['reply_id']}/done")
    post(f"/patients/{erased_id}/erase", record_id="erased")
    key = re.search(r'class="secret">(.*?)<', admin.get("/account/second-factor").html)[1]
    code = pyotp.TOTP(key.replace(" ", "")).at(world.clock())
    post("/account/second-factor", code=code, current=PASSWORD)
    world.clock.advance(timedelta(minutes=1))
