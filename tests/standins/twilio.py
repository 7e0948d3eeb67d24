"""Twilio on loopback: its REST API for the real client, and its webhooks.

with TwilioStandIn() as twilio:
    settings = Settings.only(**twilio.settings, public_url=...)
    twilio.webhook_url = f"{public_url}/webhooks/twilio"
    twilio.text("+12025550142", "1")                  # recorded and posted
    twilio.receive("+12025550142", "STOP")            # recorded only: a missed webhook
    twilio.wait_for("+12025550142", 2)[-1].body
"""

import hmac
import re
from base64 import b64encode
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import format_datetime
from urllib.parse import parse_qsl, urldefrag, urlencode
from uuid import uuid4

from tests.standins.http import HttpStandIn, Response, post

OPT_OUT = {"STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT"}
OPT_IN = {"START", "YES", "UNSTOP"}
HELP = {"HELP", "INFO"}
ERRORS = {
    20003: "Authenticate",
    20404: "The requested resource was not found",
    20429: "Too Many Requests",
    20500: "Internal Server Error",
    21211: "Invalid 'To' Phone Number: {to}",
    21602: "Message body is required.",
    21603: "A 'From' or 'MessagingServiceSid' parameter is required to send a message",
    21606: "The From phone number is not a valid, SMS-capable phone number for your account.",
    21609: "The StatusCallback URL is not a valid URL.",
    21610: "Attempt to send to unsubscribed recipient {to}",
    21617: "The concatenated message body exceeds the 1600 character limit.",
    21701: "The Messaging Service does not exist",
}
_ROUTES = {
    "create": r"POST /2010-04-01/Accounts/\w+/Messages\.json",
    "list": r"GET /2010-04-01/Accounts/\w+/Messages\.json",
    "fetch": r"GET /2010-04-01/Accounts/\w+/Messages/\w+\.json",
    "account": r"GET /2010-04-01/Accounts/\w+\.json",
    "numbers": r"GET /2010-04-01/Accounts/\w+/IncomingPhoneNumbers\.json",
    "update_number": r"POST /2010-04-01/Accounts/\w+/IncomingPhoneNumbers/PN\w+\.json",
    "services": r"GET /v1/Services",
    "service": r"(GET|POST) /v1/Services/\w+",
    "service_numbers": r"GET /v1/Services/\w+/PhoneNumbers",
    "short_codes": r"GET /v1/Services/\w+/ShortCodes",
    "campaigns": r"GET /v1/Services/\w+/Compliance/Usa2p",
    "toll_free": r"GET /v1/Tollfree/Verifications",
}


@dataclass
class Sms:
    sid: str
    sender: str
    to: str
    body: str
    direction: str
    status: str
    created: datetime
    date_sent: datetime | None
    service: str | None = None
    media: int = 0
    status_callback: str | None = None
    validity_period: int | None = None
    error_code: int | None = None


def sign(token, url, form):
    """Twilio's signature, written out so that the library is not checked against itself."""
    signed = url + "".join(name + form[name] for name in sorted(form))
    return b64encode(hmac.digest(token.encode(), signed.encode(), "sha1")).decode()


def error(status, code, to=""):
    message = ERRORS.get(code, "Refused").format(to=to)
    more = f"https://www.twilio.com/docs/errors/{code}"
    return Response(status, {"code": code, "message": message, "more_info": more, "status": status})


class TwilioStandIn(HttpStandIn):
    account_sid = "AC" + "0" * 32
    auth_token = "stand-in-twilio-auth-token"
    service_sid = "MG" + "0" * 32
    number = "+12025550100"

    def __init__(self, clock=lambda: datetime.now(UTC), tls=None):
        super().__init__(tls)
        self.clock = clock
        self.messages = []  # both directions, oldest first
        self.webhook_url = None  # the number's
        self.webhook_method = "POST"
        self.service_webhook_url = None
        self.service_defers_to_number = True
        self.account = {"status": "active", "type": "Full"}
        self.opted_out = set()
        self.refuse = {}  # number -> the error code that a send to it meets
        self.refuse_all = None  # the error code that every send meets
        self.pool = [self.number]  # the messaging service's numbers
        self.campaign_status = "VERIFIED"  # None if the service has no campaign
        self.toll_free_status = None
        self.keywords = None  # with Advanced Opt-Out, the account's own: word -> OptOutType
        self.redact_bodies = self.mask_numbers = False
        self.stay_queued = False
        self.largest_page = 1000
        self.carrier = lambda sms: None  # gives an error code for a text that never arrives
        self.on_sent = None  # called with each accepted Sms, before the API answers
        self._sent = defaultdict(list)

    @property
    def settings(self):
        return {
            "twilio_account_sid": self.account_sid,
            "twilio_auth_token": self.auth_token,
            "twilio_from": self.number,
            "twilio_api_url": self.url,
        }

    def sent_to(self, phone):
        return list(self._sent[phone])

    def wait_for(self, phone, count=1, timeout=10):
        """Every message sent to `phone`, once there are at least `count`."""
        self.wait_until(lambda: len(self._sent[phone]) >= count, timeout, about=phone)
        return self.sent_to(phone)

    def receive(self, phone, body, *, to=None, media=0):
        """Record a patient's text without posting its webhook."""
        now, to = self.clock().replace(microsecond=0), to or self.number
        service = self.service_sid if to in self.pool else None
        sms = Sms(_sid(), phone, to, body, "inbound", "received", now, now, service, media)
        with self.lock:
            if self._keyword(body) == "STOP":
                self.opted_out.add(phone)
            elif self._keyword(body) == "START":
                self.opted_out.discard(phone)
            self.messages.append(sms)
        return sms

    def text(self, phone, body, **details):
        """Record a patient's text and post it. Returns the webhook's status, or None."""
        return self.deliver(self.receive(phone, body, **details))

    def deliver(self, sms, *, via=None, **extra):
        """Post, or post again, an inbound message. `via` is the server behind the public URL."""
        return self._post(self.webhook_url, self.inbound_form(sms) | extra, via)

    def inbound_form(self, sms):
        media = {"NumMedia": str(sms.media), "NumSegments": "1"}
        form = self._form(sms) | media | {"Body": sms.body, "SmsMessageSid": sms.sid}
        keyword = self.keywords is not None and self._keyword(sms.body)
        return form | {"OptOutType": keyword} if keyword else form

    def _keyword(self, body):
        word = body.strip().upper()
        usual = {"STOP": OPT_OUT, "START": OPT_IN, "HELP": HELP}
        kind = next((kind for kind, words in usual.items() if word in words), None)
        return (self.keywords or {}).get(word, kind)

    def report(self, sms, status, error_code=None, *, via=None):
        """Change a sent message's status and post its callback."""
        sms.status, sms.error_code = status, error_code
        form = self._form(sms) | {"MessageStatus": status}
        if error_code:
            form["ErrorCode"] = str(error_code)
        options = dict(parse_qsl(urldefrag(sms.status_callback).fragment))
        retries = int(options.get("rc", 1)) if "5xx" in options.get("rp", "") else 0
        for _ in range(1 + retries):
            answer = self._post(sms.status_callback, form, via)
            if answer is None or answer < 500:
                break
        return answer

    def _form(self, sms):
        return {
            "MessageSid": sms.sid,
            "SmsSid": sms.sid,
            "SmsStatus": sms.status,
            "AccountSid": self.account_sid,
            "From": sms.sender,
            "To": sms.to,
            "ApiVersion": "2010-04-01",
        }

    def _post(self, url, form, via):
        url = urldefrag(url).url
        headers = {
            "Content-Type": "application/x-www-form-urlencoded",
            "X-Twilio-Signature": sign(self.auth_token, url, form),
        }
        target = via + url[url.index("/webhooks/") :] if via else url
        return post(target, urlencode(form).encode(), headers)

    def operation(self, request):
        line = f"{request.method} {request.path}"
        return next((name for name, route in _ROUTES.items() if re.fullmatch(route, line)), None)

    def failure(self, busy):
        response = error(429, 20429) if busy else error(500, 20500)
        response.headers = {"Retry-After": self.faults.retry_after} if busy else {}
        return response

    def answer(self, operation, request):
        login = b64encode(f"{self.account_sid}:{self.auth_token}".encode()).decode()
        if request.headers.get("authorization") != f"Basic {login}":
            return error(401, 20003)
        return getattr(self, f"_{operation}")(request) if operation else error(404, 20404)

    def _create(self, request):
        get = request.fields.get
        to, body, service = get("To", ""), get("Body", ""), get("MessagingServiceSid")
        callback, validity = get("StatusCallback"), get("ValidityPeriod")
        checks = {
            21211: re.fullmatch(r"\+\d{8,15}", to),
            21603: get("From") or service,
            21606: get("From") in (None, self.number),
            21701: service in (None, self.service_sid),
            21704: not service or self.pool,
            21711: not (service and get("From")) or get("From") in self.pool,
            21602: body,
            21617: len(body) <= 1600,
            21609: callback is None or re.match(r"https?://[^/_]+/", callback),
            21626: validity is None or 1 <= int(validity) <= 36000,
            21610: to not in self.opted_out,
        }
        refusal = self.refuse_all or self.refuse.get(to)
        if code := refusal or next((c for c, ok in checks.items() if not ok), None):
            return error(400, code, to)
        now, status = self.clock().replace(microsecond=0), "accepted" if service else "queued"
        sms = Sms(_sid(), self.number, to, body, "outbound-api", status, now, None, service)
        sms.status_callback, sms.validity_period = callback, validity and int(validity)
        response = Response(201, self._json(sms))
        if not self.stay_queued:
            sms.status, sms.date_sent = "sent", now
        with self.lock:
            self.messages.append(sms)
            if code := self.carrier(sms):
                sms.status, sms.error_code = "undelivered", code
            else:
                self._sent[to].append(sms)
            self.changed(to)
        if self.on_sent:
            self.on_sent(sms)
        return response

    def _list(self, request):
        get = request.fields.get
        size, page = min(int(get("PageSize", 50)), self.largest_page), int(get("Page", 0))
        after, before = _moment(get("DateSent>")), _moment(get("DateSent<"))
        start = int(get("PageToken", f"PA{len(self.messages)}").removeprefix("PA"))
        found = [
            (place, sms)
            for place, sms in enumerate(self.messages[:start])
            if get("To") in (None, self._listed(sms.to))
            and get("From") in (None, self._listed(sms.sender))
            and (not after or (sms.date_sent and sms.date_sent >= after))
            and (not before or (sms.date_sent and sms.date_sent <= before))
        ][::-1]
        following = None
        if len(found) > size:
            token = {"Page": page + 1, "PageToken": f"PA{found[size - 1][0]}"}
            following = f"{request.path}?{urlencode(request.fields | token)}"
        return _page("messages", [self._json(sms) for _, sms in found[:size]], page, following)

    def _fetch(self, request):
        sms = next((sms for sms in self.messages if sms.sid in request.path), None)
        return Response(200, self._json(sms)) if sms else error(404, 20404)

    def _listed(self, number):
        ours = number == self.number or number in self.pool
        return number[:-4] + "XXXX" if self.mask_numbers and not ours else number

    def _json(self, sms):
        return {
            "sid": sms.sid,
            "account_sid": self.account_sid,
            "messaging_service_sid": sms.service,
            "from": self._listed(sms.sender),
            "to": self._listed(sms.to),
            "body": "" if self.redact_bodies else sms.body,
            "direction": sms.direction,
            "status": sms.status,
            "error_code": sms.error_code,
            "num_media": str(sms.media),
            "date_created": format_datetime(sms.created),
            "date_sent": sms.date_sent and format_datetime(sms.date_sent),
        }

    def _account(self, request):
        return Response(200, {"sid": self.account_sid, **self.account})

    def _numbers(self, request):
        ours = request.fields.get("PhoneNumber") in (None, self.number)
        return _page("incoming_phone_numbers", [self._number_json()] if ours else [], 0, None)

    def _update_number(self, request):
        self.webhook_url = request.fields.get("SmsUrl", self.webhook_url)
        self.webhook_method = request.fields.get("SmsMethod", self.webhook_method)
        return Response(200, self._number_json())

    def _number_json(self):
        return {
            "sid": "PN" + "0" * 32,
            "phone_number": self.number,
            "capabilities": {"sms": True, "mms": True, "voice": True},
            "sms_url": self.webhook_url or "",
            "sms_method": self.webhook_method,
            "sms_application_sid": "",
        }

    def _service(self, request):
        if not request.path.endswith(self.service_sid):
            return error(404, 20404)
        get = request.fields.get
        self.service_webhook_url = get("InboundRequestUrl", self.service_webhook_url)
        if defers := get("UseInboundWebhookOnNumber"):
            self.service_defers_to_number = defers == "true"
        return Response(200, self._service_json())

    def _services(self, request):
        return _v1_page("services", [self._service_json()])

    def _service_json(self):
        return {
            "sid": self.service_sid,
            "inbound_request_url": self.service_webhook_url,
            "inbound_method": "POST",
            "use_inbound_webhook_on_number": self.service_defers_to_number,
            "us_app_to_person_registered": self.campaign_status is not None,
        }

    def _service_numbers(self, request):
        members = [self._number_json() | {"phone_number": number} for number in self.pool]
        return _v1_page("phone_numbers", members)

    def _short_codes(self, request):
        return _v1_page("short_codes", [])

    def _campaigns(self, request):
        campaign = {"sid": "QE" + "0" * 32, "campaign_status": self.campaign_status}
        return _v1_page("compliance", [campaign] if self.campaign_status else [])

    def _toll_free(self, request):
        verification = {"sid": "HH" + "0" * 32, "status": self.toll_free_status}
        return _v1_page("verifications", [verification] if self.toll_free_status else [])


def _sid():
    return "SM" + uuid4().hex


def _moment(text):
    return text and datetime.fromisoformat(text).replace(tzinfo=UTC)


def _page(key, records, page, following):
    return Response(200, {key: records, "page": page, "next_page_uri": following})


def _v1_page(key, records):
    return Response(200, {key: records, "meta": {"key": key, "next_page_url": None}})
