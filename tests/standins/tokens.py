"""An OAuth token endpoint on loopback, for the client credentials grant as Microsoft has it."""

from uuid import uuid4

from tests.standins.http import HttpStandIn, Response


class TokenStandIn(HttpStandIn):
    client_id = "stand-in-application"
    client_secret = "stand-in~client+secret"
    scope = "https://outlook.office365.com/.default"

    def __init__(self):
        super().__init__()
        self.issued = []  # those still good; emptying it revokes them
        self.lifetime = 3599

    @property
    def settings(self):
        return {
            "smtp_oauth_token_url": f"{self.url}/tenant/oauth2/v2.0/token",
            "smtp_oauth_client_id": self.client_id,
            "smtp_oauth_client_secret": self.client_secret,
        }

    def operation(self, request):
        return "token"

    def failure(self, busy):
        return Response(429 if busy else 503, b"")

    def answer(self, operation, request):
        get = request.fields.get
        if (get("client_id"), get("client_secret")) != (self.client_id, self.client_secret):
            return Response(401, {"error": "invalid_client", "error_description": "AADSTS7000215"})
        if (get("grant_type"), get("scope")) != ("client_credentials", self.scope):
            return Response(400, {"error": "invalid_scope"})
        self.issued.append(uuid4().hex * 20)  # longer than an SMTP command may be
        token = {"access_token": self.issued[-1], "token_type": "Bearer"}
        return Response(200, token | {"expires_in": self.lifetime})
