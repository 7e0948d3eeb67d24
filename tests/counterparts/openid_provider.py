"""oidc-provider-mock on loopback, with a way to make its ID tokens wrong."""

import json
import re
import threading
import warnings

import flask
from joserfc import jws, jwt
from joserfc.jwk import RSAKey
from werkzeug.serving import make_server

from tests.processes import browse

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import oidc_provider_mock

CALLBACK = "http://localhost:8000/sign-in/sso/callback"


class OpenIdProvider:
    """`claims` replace those of each ID token, None removing one. `forge` replaces its signing."""

    def __init__(self):
        self.claims, self.forge = {}, None
        app = flask.Flask(oidc_provider_mock.__name__)
        oidc_provider_mock.init_app(app, require_client_registration=True, require_nonce=True)
        app.get("/<tenant>/v2.0/.well-known/openid-configuration")(_as_entra_would)
        app.after_request(self._tamper)
        app.after_request(_without_foreign_styles)
        self._server = make_server("127.0.0.1", 0, app, threaded=True)
        self.issuer = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.02], daemon=True).start()
        self._http = browse()
        self.settings = self.register(CALLBACK)

    def register(self, callback):
        """The settings of a new client."""
        body = {"redirect_uris": [callback]}
        client = self._http.post(f"{self.issuer}/oauth2/clients", json=body).json()
        return {
            "oidc_issuer": self.issuer,
            "oidc_client_id": client["client_id"],
            "oidc_client_secret": client["client_secret"],
        }

    def close(self):
        self._http.close()
        self._server.shutdown()
        self._server.server_close()

    def answer(self, url, **form):
        """Fills in the provider's sign-in page, and gives the address that it sends back to."""
        assert url.startswith(self.issuer), url
        return self._http.post(url, data=form, allow_redirects=False).headers["Location"]

    def _tamper(self, response):
        tokens = response.get_json(silent=True) or {}
        if "id_token" in tokens and (self.claims or self.forge):
            real = jws.extract_compact(tokens["id_token"].encode())
            claims = json.loads(real.payload) | self.claims
            claims = {name: value for name, value in claims.items() if value is not None}
            key = RSAKey.import_key(flask.g.oidc_provider_mock_storage.jwk.as_dict(is_private=True))
            sign = self.forge or (lambda header, claims: jwt.encode(header, claims, key))
            response.set_data(json.dumps(tokens | {"id_token": sign(real.headers(), claims)}))
        return response


def _without_foreign_styles(response):
    """Its pages link to a style sheet on the internet, which a test's browser must not fetch."""
    if response.mimetype == "text/html":
        response.set_data(re.sub(rb"<link[^>]*>", b"", response.get_data()))
    return response


def _as_entra_would(tenant):
    """The same discovery document, under an issuer that names a tenant."""
    document = flask.current_app.view_functions["oidc-provider-mock.openid_config"]
    with flask.current_app.test_request_context("/jwks", base_url=flask.request.host_url):
        found = document().json
    return found | {"issuer": f"{found['issuer']}/{tenant}/v2.0"}
