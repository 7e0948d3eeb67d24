"""Rules that hold for the whole console. Routes come from the url map, so none can escape."""

import re

import pytest

from bot.web.console.base.access import guarded
from storage.models.staff import AuditEntry, Role
from tests.web.console.visiting import Visitor, app_of, furnish, hire, pages, routes

# Written out apart from the code, so that a route in none of these is held to be an admin's.
ANYONE = {"signing_in.password", "signing_in.welcome"}
VIEWER = ANYONE | {
    *("signing_in.code", "signing_in.sign_out", "account.show", "account.password"),
    *("account.second_factor_on", "account.second_factor_off", "today.show", "programme.show"),
    *("today.search", "programme.stuck_list"),
    *("patients.index", "patients.search", "patient.show", "patient.results"),
    "today.watching",
    *("inbox.index", "inbox.show", "agenda.week", "agenda.day", "agenda.unrecorded"),
}
COORDINATORS_PARTS = (
    "alerts",
    "bulk_actions",
    "follow_ups",
    "inbox",
    "enrolling",
    "standing",
    "entries",
    "measuring",
    "rosters",
    "hospital",
)
MARKUP = "<i onclick=\"x()\" id='planted'>{{7*7}}&amp;</i></textarea>"


def may(role, endpoint):
    coordinators = role is Role.COORDINATOR and endpoint.partition(".")[0] in COORDINATORS_PARTS
    coordinators = coordinators or (role is Role.COORDINATOR and endpoint == "absence.mine")
    return role is Role.ADMIN or coordinators or endpoint in VIEWER


def call(visitor, route, **fields):
    if route.method == "GET":
        return visitor.get(route.path, follow=False)
    return visitor.post(route.path, follow=False, **fields)


def test_an_anonymous_visitor_is_sent_to_sign_in_from_every_route(world, app):
    values, visitor = furnish(world), Visitor(app)
    before = len(world.rows(AuditEntry))
    for route in routes(app, values):
        if route.endpoint not in ANYONE:
            page = call(visitor, route)
            assert (page.status, page.location.partition("?")[0]) == (303, "/sign-in"), route
    assert len(world.rows(AuditEntry)) == before


@pytest.mark.parametrize("role", Role)
def test_a_role_reaches_its_own_routes_and_no_others(world, app, role):
    values, person = furnish(world), hire(world, role)
    for route in routes(app, values):
        page = call(Visitor(app).become(person), route)
        if may(role, route.endpoint):
            assert page.status in ((200, 303) if route.method == "GET" else (200, 303, 409, 422)), (
                route
            )
            assert route.endpoint == "signing_in.sign_out" or "/sign-in" not in (
                page.location or ""
            )
        else:
            assert page.status == 403, route


def test_a_viewer_is_offered_no_link_or_button_that_would_be_refused(world, app):
    values, viewer = furnish(world), Visitor(app).become(hire(world, Role.VIEWER))
    addresses, offered = app.url_map.bind("localhost"), set()
    for path in pages(app, values):
        for tag, attrs in viewer.get(path).elements:
            address = re.split("[?#]", attrs.get("action") or attrs.get("href") or "")[0]
            if address.startswith("/"):
                offered.add(addresses.match(address, "POST" if tag == "form" else "GET")[0])
    assert {"patient.show", "inbox.show"} <= offered <= VIEWER | {"static"}


def test_a_route_that_names_no_role_is_refused_even_to_an_admin(world):
    app, forgetful = app_of(world), guarded("forgetful")
    forgetful.get("/forgotten")(lambda: "secrets")
    app.register_blueprint(forgetful)
    assert Visitor(app).become(hire(world, Role.ADMIN)).get("/forgotten").status == 403


def test_every_form_is_refused_without_its_csrf_token(world, app):
    values = furnish(world)
    admin = Visitor(app).become(hire(world, Role.ADMIN))
    strangers = Visitor(app).token()
    for route in routes(app, values):
        if route.method == "POST":
            assert call(admin, route, csrf_token=strangers).status == 400, route


def test_every_page_forbids_caching_and_has_no_inline_or_foreign_code(world, app):
    values = furnish(world)
    admin = Visitor(app).become(hire(world, Role.ADMIN))
    for path in [*pages(app, values), "/nowhere"]:
        page = admin.get(path)
        policy = page.response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
        assert "no-store" in page.response.headers["Cache-Control"], path
        for tag, attrs in page.elements:
            assert tag != "style"
            assert tag != "script" or "src" in attrs
            assert not [name for name in attrs if name == "style" or name.startswith("on")]
            assert re.match("/[^/]|/$|#|tel:", attrs.get("src") or attrs.get("href") or "/"), path


def test_markup_stays_text_on_every_page_and_in_every_refused_form(make_world):
    world = make_world(clinic_name=MARKUP)
    app, values = app_of(world), furnish(world, MARKUP)
    person, shown = hire(world, Role.ADMIN, name=MARKUP), set()
    for route in sorted(routes(app, values), key=lambda route: route.method):
        admin = Visitor(app).become(person)
        page = admin.get(route.path)
        if route.method == "POST":
            names = {attrs.get("name") for _, attrs in page.elements} - {None, "csrf_token"}
            page = admin.post(route.path, **dict.fromkeys(names, MARKUP))
        assert page.status < 500, route
        assert not [attrs for _, attrs in page.elements if "onclick" in attrs], route
        if page.words.count(MARKUP) > 2:  # the masthead has it twice
            shown.add(route.endpoint)
    assert {"today.show", "patient.show", "inbox.index", "agenda.week", "audit.show"} <= shown


def test_no_address_or_title_on_any_page_holds_a_name_or_a_number(world, app):
    values = furnish(world, "Zebedee")
    admin = Visitor(app).become(hire(world, Role.ADMIN))
    found = admin.post("/patients", search="Zebedee")
    assert "Zebedee" in found
    for page in [found, *map(admin.get, pages(app, values))]:
        addresses = [attrs.get("href") or attrs.get("action") or "" for _, attrs in page.elements]
        # A link that dials a number is followed by the phone, and reaches no server.
        exposed = [page.response.request.url, *(a for a in addresses if not a.startswith("tel:"))]
        exposed += re.findall("<title>(.*?)</title>", page.html)[:1]
        assert not re.search("Zebedee|5550", " ".join(exposed)), page.path


@pytest.mark.parametrize("junk", ["\x00", "9" * 30, "-1", "1e999", "0001-01-01", "9999-12-31"])
def test_no_junk_in_a_query_or_a_field_breaks_a_page(world, app, junk):
    values, person = furnish(world), hire(world, Role.ADMIN)
    asked = "page show on alert visit staff patient group instrument language period next"
    asked += " state kind owner site sort reverse ticked searched step"
    query = "&".join(f"{name}={junk}" for name in asked.split()).replace("\x00", "%00")
    for route in routes(app, values):
        admin = Visitor(app).become(person)
        if route.method == "GET":
            page = admin.get(f"{route.path}?{query}")
        else:
            names = {attrs.get("name") for _, attrs in admin.get(route.path).elements}
            names = (names | {"instrument", "assignee", "despite"}) - {None, "csrf_token", "email"}
            page = admin.post(route.path, **dict.fromkeys(names, junk))
        assert page.status < 500, route


def test_a_record_that_does_not_exist_is_not_found(world, app, admin):
    missing = {name: 404 for rule in app.url_map.iter_rules() for name in rule.arguments}
    for route in routes(app, missing):
        if "404" in route.path:
            assert call(admin, route).status in (404, 409, 422), route
    assert admin.get(f"/patients/{10**30}").status == 404


def test_every_page_of_an_empty_clinic_opens(app, admin):
    assert {admin.get(path).status for path in pages(app, {})} == {200}
