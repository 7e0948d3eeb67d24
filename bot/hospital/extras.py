"""The optional packages that single sign-on and FHIR need."""

from importlib.util import find_spec
from typing import Literal

from bot.errors import Refused
from bot.settings import PREFIX

Extra = Literal["sso", "fhir"]

_NEEDS: dict[Extra, tuple[str, tuple[str, ...]]] = {
    "sso": ("OIDC_ISSUER", ("authlib", "joserfc")),
    "fhir": ("FHIR_KEY_FILE", ("joserfc",)),
}


def has(extra: Extra) -> bool:
    return all(map(find_spec, _NEEDS[extra][1]))


def require(extra: Extra) -> None:
    """Raise `Refused`, saying how to install the extra, unless it is there."""
    setting, _ = _NEEDS[extra]
    if not has(extra):
        raise Refused(
            f"{PREFIX}{setting} needs limbcheck's optional “{extra}” packages. In limbcheck's "
            f"folder, run: .venv/bin/pip install -c constraints.txt -e '.[{extra}]'"
        )
