"""A read-only client for the Patient resources on a hospital's FHIR R4 server."""

import re
from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING

import httpx

from bot.channels.messages import ChannelError, Failure
from bot.channels.private_tls import tls_context
from bot.hospital import fhir_patient, json_calls
from bot.hospital.fhir_patient import HospitalPatient
from bot.hospital.json_calls import Json
from bot.settings import Settings

if TYPE_CHECKING:
    from bot.hospital.smart import AccessTokens

MAX_PAGES = 10
MAX_MERGES = 5

_MEDIA_TYPE = "application/fhir+json"
_REFERENCE = re.compile(r"(?:^|/)Patient/(\w[\w.-]{0,255})(?:/_history/[\w.-]+)?$", re.ASCII)
_GONE = (httpx.codes.NOT_FOUND, httpx.codes.GONE)


class FhirClient:
    """Every call raises only `ChannelError`: `REJECTED` if the fault is one record's alone."""

    def __init__(self, settings: Settings) -> None:
        assert settings.fhir_url is not None
        self.base_url, self._settings = settings.fhir_url, settings

    def find(self, record_id: str, today: date) -> list[HospitalPatient]:
        """Return each patient who has exactly this record number."""
        system = self._settings.fhir_id_system
        token = "|".join(_escaped(part) for part in (system, record_id) if part)
        url = httpx.URL(f"{self.base_url}/Patient", params={"identifier": token})
        patients = (fhir_patient.parse(each, system, today) for each in self._search(url))
        # A server that does not know a search parameter may ignore it, and return everyone.
        matches = {each.id: each for each in patients if record_id in each.record_numbers}
        # The survivor of a merge may carry the old number too, which makes it no second patient.
        survivors = {_id_in(each.replaced_by) for each in matches.values() if each.replaced_by}
        found = [each for each in matches.values() if each.id not in survivors]
        return found or list(matches.values())

    def read(self, resource_id: str, today: date) -> HospitalPatient | None:
        """Return the patient with this FHIR id, or None if there is none."""
        status, resource = self._get(httpx.URL(f"{self.base_url}/Patient/{resource_id}"))
        if status in _GONE:
            return None
        if status == httpx.codes.FORBIDDEN:  # a restricted chart
            raise ChannelError(Failure.REJECTED, "read-403")
        _expect_ok(status, "read")
        return fhir_patient.parse(resource, self._settings.fhir_id_system, today)

    def survivor(self, patient: HospitalPatient, today: date) -> HospitalPatient:
        """Follow a merged record to the one that is now in use."""
        for _ in range(MAX_MERGES):
            if patient.replaced_by is None:
                return patient
            resource_id = _id_in(patient.replaced_by)
            successor = self.read(resource_id, today) if resource_id else None
            if successor is None:
                break
            patient = successor
        raise ChannelError(Failure.REJECTED, "broken-merge")

    def url_of(self, patient: HospitalPatient) -> str:
        return f"{self.base_url}/Patient/{patient.id}"

    def id_at(self, resource_url: str | None) -> str | None:
        """Return the id in an address from `url_of`, unless that was on another server."""
        base, _, resource_id = (resource_url or "").rpartition("/Patient/")
        return resource_id if base == self.base_url else None

    def close(self) -> None:
        if "_client" in vars(self):
            self._client.close()

    @cached_property
    def _client(self) -> httpx.Client:
        return httpx.Client(verify=tls_context(self._settings.hospital_ca_file))

    @cached_property
    def _tokens(self) -> "AccessTokens | None":
        if self._settings.fhir_key_file is None:
            return None
        from bot.hospital.smart import AccessTokens

        return AccessTokens(self._settings, self._client)

    def _search(self, url: httpx.URL) -> Iterator[Json]:
        for _ in range(MAX_PAGES):
            status, bundle = self._get(url)
            _expect_ok(status, "search")
            if bundle.get("resourceType") != "Bundle":
                raise ChannelError(Failure.SETUP, "not-a-bundle")
            for entry in _objects(bundle.get("entry")):
                resource = entry.get("resource")
                if isinstance(resource, dict) and resource.get("resourceType") == "Patient":
                    yield resource
            links = [
                each for each in _objects(bundle.get("link")) if each.get("relation") == "next"
            ]
            if not links:
                return
            url = _on_same_server(url, str(links[0].get("url")))
        raise ChannelError(Failure.SETUP, "too-many-pages")

    def _get(self, url: httpx.URL) -> tuple[int, Json]:
        status, answer = self._get_once(url)
        if status == httpx.codes.UNAUTHORIZED and self._tokens:  # it expired early, or was revoked
            self._tokens.discard()
            return self._get_once(url)
        return status, answer

    def _get_once(self, url: httpx.URL) -> tuple[int, Json]:
        headers = {"Accept": _MEDIA_TYPE}
        if self._tokens:
            headers["Authorization"] = f"Bearer {self._tokens.current()}"
        request = self._client.build_request("GET", url, headers=headers)
        return json_calls.call(self._client, request)


def _escaped(text: str) -> str:
    """In a search, a comma means "or" and a bar ends the system."""
    return re.sub(r"[\\,|$]", r"\\\g<0>", text)


def _id_in(reference: str) -> str | None:
    found = _REFERENCE.search(reference)
    return found[1] if found else None


def _objects(value: object) -> list[Json]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


def _on_same_server(url: httpx.URL, link: str) -> httpx.URL:
    """Resolve a paging link. One that leads elsewhere would be sent our token."""
    try:
        following = url.join(link)
    except (httpx.InvalidURL, ValueError):
        raise ChannelError(Failure.SETUP, "foreign-page") from None
    if (following.scheme, following.netloc) != (url.scheme, url.netloc):
        raise ChannelError(Failure.SETUP, "foreign-page")
    return following


def _expect_ok(status: int, step: str) -> None:
    if status != httpx.codes.OK:
        passing = status == httpx.codes.TOO_MANY_REQUESTS or httpx.codes.is_server_error(status)
        raise ChannelError(Failure.RETRY if passing else Failure.SETUP, f"{step}-{status}")
