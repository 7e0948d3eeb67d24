import base64
import json
import re
import time
from urllib.parse import parse_qs, urljoin, urlsplit

import pyotp
import pytest
from joserfc import jwt
from joserfc.jwk import OctKey, RSAKey

from bot.care.accounts import second_factor, staff
from bot.errors import Refused
from storage.models.hospital import WorkAccount
from storage.models.staff import AuditEntry, Role
from tests.counterparts.openid_provider import CALLBACK
from tests.processes import browse
from tests.web.console.visiting import PASSWORD, Visitor, app_of, hire
from tests.world import STAFF

pytestmark = pytest.mark.filterwarnings("ignore:get_jwt_config")  # from inside the mock provider

TENANT = "11111111-2222-3333-4444-555555555555"


class Hospital:
    """A clinic with single sign-on, and the ways in which its staff arrive."""

    def __init__(self, world, provider):
        self.world, self.provider, self.app = world, provider, app_of(world)
        self.admin = hire(world, Role.ADMIN)

    def invite(self, email="dana@clinic.example", role=Role.COORDINATOR):
        with self.world.clinic.transaction() as work:
            person = staff.add(work, email, "Dana", role, by=STAFF)
            return person, staff.invite(work, person)

    def come_back(self, visitor, leaving, subject):
        return visitor.get(local(self.provider.answer(leaving.location, sub=subject)))

    def join(self, code, subject="dana"):
        visitor = Visitor(self.app)
        return visitor, self.come_back(
            visitor, visitor.post("/welcome/sso", follow=False, code=code), subject
        )

    def sign_in(self, subject="dana", query=""):
        visitor = Visitor(self.app)
        leaving = visitor.get(f"/sign-in/sso{query}", follow=False)
        return visitor, self.come_back(visitor, leaving, subject)

    def link(self, person, subject):
        visitor = Visitor(self.app).become(person)
        leaving = visitor.post("/account/sso", follow=False, current=PASSWORD)
        return visitor, self.come_back(visitor, leaving, subject)

    def require(self):
        visitor, _ = self.link(self.admin, "boss")
        page = visitor.post("/settings/sso", required="yes", emergency_admin=self.admin.id)
        assert "Work accounts are now required" in page
        return visitor

    @property
    def audit(self):
        return [(each.actor, each.action, each.detail) for each in self.world.rows(AuditEntry)]


def local(url):
    return url.removeprefix("http://localhost:8000")


def asked(page):
    return {name: value for name, (value,) in parse_qs(urlsplit(page.location).query).items()}


@pytest.fixture
def make_hospital(make_world, provider):
    return lambda **settings: Hospital(make_world(**provider.settings | settings), provider)


@pytest.fixture
def hospital(make_hospital):
    return make_hospital()


def test_it_is_off_until_configured(world):
    visitor = Visitor(app_of(world))
    assert "work account" not in visitor.get("/sign-in")
    assert visitor.get("/sign-in/sso").status == 404


def test_an_invitation_links_a_work_account_which_then_signs_in_with_our_role(hospital):
    person, code = hospital.invite(role=Role.VIEWER)
    hospital.provider.claims = {"roles": ["admin"], "email": "renamed@elsewhere.example"}
    assert hospital.join(code)[0].is_in
    visitor, page = hospital.sign_in(query="?next=/patients")
    assert page.path == "/patients"
    assert visitor.get("/settings").status == 403
    assert (person.email, "signed in", "with a work account") in hospital.audit
    assert "has been used" in Visitor(hospital.app).post("/welcome/sso", code=code)


def test_an_email_address_alone_links_nobody(hospital):
    person, _ = hospital.invite()
    for email in (person.email, hospital.admin.email):
        hospital.provider.claims = {"email": email, "email_verified": True}
        visitor, page = hospital.sign_in(email)
        assert "cannot sign in here" in page
        assert not visitor.is_in
    assert hospital.audit[-1][:2] == ("unknown", "failed to sign in")


def test_an_identity_and_an_account_are_each_linked_once(hospital):
    hospital.join(hospital.invite()[1])
    _, code = hospital.invite("lee@clinic.example")
    assert "already linked to someone else" in hospital.join(code, "dana")[1]
    assert hospital.join(code, "lee")[0].is_in  # the slip did not spend the invitation
    hospital.link(hospital.admin, "boss")
    assert "already has a work account" in hospital.link(hospital.admin, "another")[1]


def test_the_same_subject_at_another_issuer_is_a_stranger(hospital):
    person, code = hospital.invite()
    hospital.join(code)
    with hospital.world.clinic.transaction() as work:
        work.session.get_one(WorkAccount, person.id).issuer = "https://former.example"
    assert not hospital.sign_in()[0].is_in


def test_linking_from_an_account_takes_its_password_and_its_session(hospital):
    visitor = Visitor(hospital.app).become(hospital.admin)
    assert visitor.post("/account/sso", current="not the password").error("current")
    leaving = visitor.post("/account/sso", follow=False, current=PASSWORD)
    hospital.world.do(staff.reset, hospital.admin.id)
    assert "You were signed out before" in hospital.come_back(visitor, leaving, "boss")
    assert not hospital.sign_in("boss")[0].is_in


@pytest.mark.parametrize(
    ("claims", "settings", "fault"),
    [
        ({"iss": "https://other.example"}, {}, "iss"),
        ({"aud": "another-client"}, {}, "aud"),
        ({"azp": "another-client"}, {}, "azp"),
        ({"nonce": "replayed"}, {}, "nonce"),
        ({"nonce": None}, {}, "nonce"),
        ({"exp": int(time.time()) - 600}, {}, "exp"),
        ({"sub": None}, {}, "sub"),
        ({"tid": TENANT.replace("1", "9")}, {"oidc_tenant": TENANT}, "tid"),
        ({"iat": int(time.time())}, {"oidc_tenant": TENANT}, "tid"),
        ({"hd": "gmail.example", "email_verified": True}, {"oidc_domain": "x.example"}, "hd"),
        ({"hd": "x.example"}, {"oidc_domain": "x.example"}, "email_verified"),
    ],
)
def test_a_wrong_id_token_is_refused_and_recorded(make_hospital, claims, settings, fault):
    hospital = make_hospital(**settings)
    hospital.provider.claims = claims
    visitor, page = hospital.join(hospital.invite()[1])
    assert f"id-token-{fault}" in page
    assert not visitor.is_in
    assert hospital.audit[-1][1] == "failed to sign in"


def test_the_right_tenant_and_domain_are_let_in(make_hospital):
    hospital = make_hospital(oidc_tenant=TENANT, oidc_domain="x.example")
    hospital.provider.claims = {"tid": TENANT, "hd": "x.example", "email_verified": True}
    assert hospital.join(hospital.invite()[1])[0].is_in


def test_the_tenant_in_an_entra_issuer_is_required_with_no_further_setting(make_hospital, provider):
    issuer = f"{provider.issuer}/{TENANT}/v2.0"
    hospital = make_hospital(oidc_issuer=issuer)
    _, code = hospital.invite()
    provider.claims = {"iss": issuer, "tid": TENANT.replace("1", "9")}
    assert "id-token-tid" in hospital.join(code)[1]
    provider.claims["tid"] = TENANT
    assert hospital.join(code)[0].is_in


def test_a_token_that_the_provider_did_not_sign_is_refused(hospital, key_file):
    def unsigned(header, claims):
        parts = (json.dumps(part).encode() for part in (header | {"alg": "none"}, claims))
        return "".join(base64.urlsafe_b64encode(part).decode().rstrip("=") + "." for part in parts)

    secret = OctKey.import_key(hospital.provider.settings["oidc_client_secret"])
    _, code = hospital.invite()
    for hospital.provider.forge in (
        unsigned,
        lambda header, claims: jwt.encode(header, claims, RSAKey.import_key(key_file.read_bytes())),
        lambda header, claims: jwt.encode(header | {"alg": "HS256"}, claims, secret),
        lambda header, claims: "not a token",
    ):
        assert "id-token-signature" in hospital.join(code)[1]


def test_an_answer_counts_only_in_the_browser_that_asked_once_and_soon(hospital):
    hospital.join(hospital.invite()[1])
    mine, other = Visitor(hospital.app), Visitor(hospital.app)

    def answer():
        return local(hospital.provider.answer(mine.get("/sign-in/sso", False).location, sub="dana"))

    other.get("/sign-in/sso", follow=False)
    assert "another window" in other.get(answer())
    late = answer()
    hospital.world.wait(minutes=16)
    assert "took too long" in mine.get(late)
    used = answer()
    assert mine.get(used).path == "/"
    mine.post("/sign-out")
    mine.get(used)
    assert (mine.is_in, other.is_in) == (False, False)


def test_cancelling_at_the_provider_is_explained(hospital):
    visitor = Visitor(hospital.app)
    leaving = visitor.get("/sign-in/sso", follow=False)
    back = hospital.provider.answer(leaving.location, action="deny")
    assert "cancelled" in visitor.get(local(f"{back}&state={asked(leaving)['state']}"))


def test_disabling_resetting_and_time_outs_work_as_for_a_password(hospital):
    person, code = hospital.invite()
    visitor, _ = hospital.join(code)
    assert "prompt" not in asked(Visitor(hospital.app).get("/sign-in/sso", follow=False))
    hospital.world.wait(minutes=31)
    assert not visitor.is_in
    assert asked(visitor.get("/sign-in/sso", follow=False))["prompt"] == "login"
    visitor, _ = hospital.sign_in()
    visitor.post("/sign-out")
    assert asked(visitor.get("/sign-in/sso", follow=False))["prompt"] == "login"
    visitor, _ = hospital.sign_in()
    hospital.world.do(staff.disable, person.id)
    assert not visitor.is_in
    assert not hospital.sign_in()[0].is_in
    assert hospital.audit[-1][:2] == (person.email, "failed to sign in")
    hospital.world.do(staff.reset, person.id)
    assert not hospital.sign_in()[0].is_in


def test_a_required_second_factor_is_set_up_and_asked_for_without_a_password(hospital):
    hospital.world.do(second_factor.set_required, True)
    visitor, page = hospital.join(hospital.invite()[1])
    app = pyotp.TOTP(re.search(r'class="secret">(.*?)<', page.html)[1].replace(" ", ""))
    assert "is on" in visitor.post(page.path, code=app.at(hospital.world.clock()))
    hospital.world.wait(minutes=1)
    visitor, page = hospital.sign_in()
    assert not visitor.is_in
    visitor.post(page.path, code=app.at(hospital.world.clock()))
    assert visitor.is_in


def test_an_unattended_screen_cannot_add_a_password_or_a_second_factor(hospital):
    visitor, _ = hospital.join(hospital.invite()[1])
    visitor.post("/account/password", current="", password=PASSWORD, again=PASSWORD)
    assert "not right" in Visitor(hospital.app).sign_in("dana@clinic.example")
    hospital.world.wait(minutes=11)
    assert "sign in again" in visitor.post("/account/second-factor", code="000000")


def test_when_required_only_the_emergency_admin_keeps_a_password(hospital, cli):
    nurse = hire(hospital.world)
    already_in = Visitor(hospital.app).become(nurse)
    admin = hospital.require()
    assert (admin.is_in, already_in.is_in) == (True, False)
    assert "not passwords" in Visitor(hospital.app).sign_in(nurse.email)
    assert Visitor(hospital.app).sign_in(hospital.admin.email).path == "/"

    _, code = hospital.invite(role=Role.ADMIN)
    chosen = {"code": code, "password": PASSWORD, "again": PASSWORD}
    assert "not passwords" in Visitor(hospital.app).post("/welcome", **chosen)
    colleague, _ = hospital.join(code)
    assert "emergency admin" in colleague.post(f"/settings/staff/{hospital.admin.id}/disable")
    with pytest.raises(Refused, match="emergency admin"):
        hospital.world.do(staff.change, hospital.admin.id, "Sam", Role.VIEWER)

    assert "with a work account" in cli("user", "list", **hospital.provider.settings).output
    assert cli("user", "sso", "optional").exit_code == 0
    assert Visitor(hospital.app).sign_in(nurse.email).path == "/"


def test_it_cannot_be_required_in_a_way_that_locks_everyone_out(hospital, make_world):
    nurse, admin = hire(hospital.world), Visitor(hospital.app).become(hospital.admin)
    assert Visitor(hospital.app).become(nurse).post("/settings/sso", required="no").status == 403
    assert admin.post("/settings/sso", required="yes").error("emergency_admin")
    page = admin.post("/settings/sso", required="yes", emergency_admin=nurse.id)
    assert page.error("emergency_admin")
    page = admin.post("/settings/sso", required="yes", emergency_admin=hospital.admin.id)
    assert "Link your own work account first" in page
    hospital.require()
    assert Visitor(app_of(make_world())).sign_in(nurse.email).path == "/"  # no provider any more


def test_a_provider_that_is_down_is_explained_and_passwords_still_work(make_hospital, listener):
    listener.stop()
    hospital = make_hospital(oidc_issuer=f"http://127.0.0.1:{listener.port}")
    visitor = Visitor(hospital.app)
    assert "no-connection" in visitor.get("/sign-in/sso")
    assert visitor.sign_in(hospital.admin.email).path == "/"


def test_a_certified_provider_that_demands_pkce_lets_us_in(make_hospital, node):
    secret = "a+secret/that%needs:encoding"
    node.reset({"client_id": "console", "client_secret": secret, "redirect_uris": [CALLBACK]})
    hospital = make_hospital(
        oidc_issuer=f"{node.origin}/auth", oidc_client_id="console", oidc_client_secret=secret
    )
    visitor = Visitor(hospital.app)
    url = visitor.post("/welcome/sso", follow=False, code=hospital.invite()[1]).location
    with browse() as browser:
        while url.startswith(node.origin):
            page = browser.get(url, allow_redirects=False)
            if prompt := re.search(r'name="prompt" value="(\w+)"', page.text):
                form = {"prompt": prompt[1], "login": "dana", "password": "any"}
                page = browser.post(url, data=form, allow_redirects=False)
            url = urljoin(url, page.headers["Location"])
    visitor.get(local(url))
    assert visitor.is_in
