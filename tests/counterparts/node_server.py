"""Medplum's FHIR server and node-oidc-provider, in one Node process. See server.js."""

import shutil
import subprocess
from pathlib import Path

import pytest

from tests.processes import browse

HERE = Path(__file__).parent
MRN = "urn:oid:2.999.1"  # 2.999 is reserved for examples


class NodeServer:
    def __init__(self, log_file):
        if not shutil.which("node") or not (HERE / "node_modules").exists():
            pytest.skip("needs Node 20 and `make counterparts`")
        with log_file.open("wb") as log:
            self._process = subprocess.Popen(
                ["node", HERE / "server.js"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        self.origin = self._process.stdout.readline().strip()
        assert self.origin.startswith("http://127.0.0.1:"), log_file.read_text()
        self._http = browse()

    def close(self):
        self._http.close()
        self._process.communicate()

    def reset(self, *clients, token_seconds=300):
        """Forgets everything, and registers these OAuth clients."""
        self._control("reset", {"clients": clients, "tokenSeconds": token_seconds})

    def put(self, id="ana", mrn="0001", phone="202-555-0101", **fields):
        """Stores a fictional patient."""
        patient = {
            "resourceType": "Patient",
            "id": id,
            "identifier": [{"system": MRN, "value": mrn}],
            "name": [{"use": "official", "given": ["Ana"], "family": "Ruiz"}],
            "birthDate": "1956-03-27",
            "telecom": [{"system": "phone", "use": "mobile", "value": phone}],
        }
        self._control("put", patient | fields)

    def delete(self, id):
        self._control("delete", {"id": id})

    def misbehave(self, **faults):
        self._control("faults", faults)

    def revoke_token(self):
        self._control("revoke", {})

    @property
    def requests(self):
        return self._control("requests", {})

    def _control(self, name, body):
        response = self._http.post(f"{self.origin}/control/{name}", json=body, timeout=60)
        response.raise_for_status()
        return response.json()
