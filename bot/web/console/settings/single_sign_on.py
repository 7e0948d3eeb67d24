"""Settings: whether staff must use their work accounts. Exists only with `OIDC_ISSUER`."""

from flask import url_for
from flask.typing import ResponseReturnValue

from bot.care.accounts import password_policy, staff, work_accounts
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded, my_session
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, id_given, reading, working

pages = guarded("single_sign_on")


@pages.route("/settings/sso", methods=["GET", "POST"])
@allow(Level.ADMIN)
def change() -> ResponseReturnValue:
    chosen = password_policy.emergency_admin_id(reading())
    form = Form(required="yes" if chosen else "no", emergency_admin=chosen)
    if form.sent:
        with form.checking(), working() as work:
            if not form.ticked("required"):
                work_accounts.make_optional(work, by=actor())
                return done(
                    "Staff may use a work account or a password.", url_for("accounts.index")
                )
            admin_id = id_given("emergency_admin")
            if admin_id is None:
                raise Refused("Choose the emergency admin.", field="emergency_admin")
            work_accounts.require(work, admin_id, by=actor(), keep=my_session())
            return done("Work accounts are now required.", url_for("accounts.index"))
    people, linked = staff.everyone(reading()), work_accounts.linked_ids(reading())
    admins = filter(work_accounts.may_be_emergency_admin, people)
    return form.page(
        "settings/single_sign_on.html",
        admins=[("", "Choose…"), *((each.id, f"{each.name} ({each.email})") for each in admins)],
        unlinked=[each for each in people if not each.disabled and each.id not in linked],
    )
