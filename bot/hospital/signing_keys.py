"""The clinic's private keys for SMART Backend Services."""

import re
from pathlib import Path

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from joserfc import jwt
from joserfc.jwk import ECKey, RSAKey

from bot.errors import Refused
from bot.hospital.json_calls import Json
from bot.settings import PREFIX

MIN_RSA_BITS = 2048

_PEM = re.compile(rb"-----BEGIN [A-Z ]*PRIVATE KEY-----.+?-----END [A-Z ]*PRIVATE KEY-----", re.S)
_UNFIT = (
    f"{PREFIX}FHIR_KEY_FILE must be a readable PEM file with an unencrypted private key: RSA of "
    f"at least {MIN_RSA_BITS} bits, or EC P-384. Make one with: openssl genrsa -out fhir.pem 3072"
)


class SigningKeys:
    """The first key in the file signs. All are published, so that one can replace another."""

    def __init__(self, path: Path) -> None:
        try:
            self._keys = [_load(pem) for pem in _PEM.findall(path.read_bytes())]
        except (OSError, ValueError, TypeError, UnsupportedAlgorithm):
            self._keys = []
        if not self._keys:
            raise Refused(_UNFIT)

    def sign(self, claims: Json) -> str:
        key, algorithm = self._keys[0]
        header = {"alg": algorithm, "kid": key.thumbprint(), "typ": "JWT"}
        return jwt.encode(header, claims, key, algorithms=[algorithm])

    def jwks(self) -> Json:
        return {
            "keys": [
                key.as_dict(private=False, kid=key.thumbprint(), alg=algorithm, use="sig")
                for key, algorithm in self._keys
            ]
        }


def _load(pem: bytes) -> tuple[RSAKey | ECKey, str]:
    key = load_pem_private_key(pem, password=None)
    if isinstance(key, rsa.RSAPrivateKey) and key.key_size >= MIN_RSA_BITS:
        return RSAKey.import_key(key), "RS384"
    if isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, ec.SECP384R1):
        return ECKey.import_key(key), "ES384"
    raise ValueError("SMART allows only RS384 and ES384")
