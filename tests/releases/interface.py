"""Lists what the code offers to people and their scripts, one line for each thing.

A line that starts with "required" is a demand rather than an offer: a later release may drop it,
but may not add one to a command or function that is already released.
"""

import inspect
import json
import re
from enum import Enum

import click
from click.testing import CliRunner
from werkzeug.exceptions import HTTPException

import scoring
from bot.cli import main
from bot.settings import PREFIX, Settings
from storage.models.patients import Patient
from storage.models.staff import Role
from tests.releases.hospital_systems import every_system
from tests.web.console.visiting import Visitor, app_of, hire


def offered(world, url_values):
    """`world` holds a release's example clinic, so that every page and list has something in it."""
    admin = hire(world, Role.ADMIN, email="lister@clinic.example")
    pages = set(_pages(world, admin, url_values))
    with every_system(world):
        pages.update(_pages(world, admin, url_values))
    return {
        *_command("limbcheck", main),
        *(f"setting {PREFIX}{name.upper()}" for name in Settings.model_fields),
        *(f"show {path}" for record in shown(world).values() for path in _keys(record)),
        *(line for name in scoring.__all__ for line in _python(name, getattr(scoring, name))),
        *pages,
    }


def limbcheck(world, *arguments):
    url = world.clinic.settings.database_url.get_secret_value()
    words, env = [str(each) for each in arguments], {f"{PREFIX}DATABASE_URL": url}
    result = CliRunner().invoke(main, words, env=env, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def shown(world):
    """What `show --json` prints for each patient."""
    ids = [patient.record_id for patient in world.rows(Patient)]
    return {each: json.loads(limbcheck(world, "show", each, "--json")) for each in ids}


def _command(name, command):
    yield f"command {name}"
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for parameter in command.params:
        if parameter in arguments:
            labels = [f"argument-{arguments.index(parameter) + 1}"]
        else:
            value = "" if parameter.is_flag else "=VALUE"
            labels = [flag + value for flag in (*parameter.opts, *parameter.secondary_opts)]
        for label in labels:
            yield f"command {name}: {label}"
            for choice in getattr(parameter.type, "choices", ()):
                yield f"command {name}: {label} accepts {getattr(choice, 'value', choice)}"
        if parameter.required:
            yield f"required command {name}: {labels[0]}"
    if isinstance(command, click.Group):
        context = click.Context(command)
        for each in command.list_commands(context):
            yield from _command(f"{name} {each}", command.get_command(context, each))


def _python(name, thing):
    yield f"scoring {name}"
    if inspect.isclass(thing) and issubclass(thing, Enum):
        yield from (f"scoring {name}.{each.name} = {each.value}" for each in thing)
        return
    if inspect.isclass(thing):
        for member in {*vars(thing), *getattr(thing, "__dataclass_fields__", ())}:
            if not member.startswith("_"):
                method = getattr(thing, member, None)
                yield from _python(
                    f"{name}.{member}", method if inspect.isroutine(method) else None
                )
    if not callable(thing) or (inspect.isclass(thing) and issubclass(thing, Exception)):
        return
    for place, parameter in enumerate(inspect.signature(thing).parameters.values(), 1):
        yield f"scoring {name}: {parameter.name}"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"scoring {name}: {parameter.name} is argument {place}"
        variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        if parameter.default is parameter.empty and not variadic:
            yield f"required scoring {name}: {parameter.name}"


def _keys(value, path=""):
    if isinstance(value, list):
        for each in value:
            yield from _keys(each, f"{path}[]")
    elif isinstance(value, dict) and not path.endswith(".answers"):
        for key, each in value.items():
            yield f"{path}.{key}"
            yield from _keys(each, f"{path}.{key}")


def _path(rule):
    return re.sub(r"<.*?>", "<>", rule.rule)


def _pages(world, admin, url_values):
    app = app_of(world)
    for rule in app.url_map.iter_rules():
        yield from (f"route {each} {_path(rule)}" for each in rule.methods - {"HEAD", "OPTIONS"})
    yield from _form_fields(app, Visitor(app).become(admin), url_values)


def _form_fields(app, admin, url_values):
    """Opens every page as an admin, and lists the fields that a person can fill in."""
    addresses = app.url_map.bind("localhost")
    for rule in app.url_map.iter_rules():
        if "GET" not in rule.methods or not rule.arguments <= url_values.keys():
            continue
        path = addresses.build(rule.endpoint, {name: url_values[name] for name in rule.arguments})
        for visitor in (admin, Visitor(app)):
            page = visitor.get(path, follow=False)
            assert page.status != 500, f"{path} does not open"
            yield from _fields_on(page, addresses)


def _fields_on(page, addresses):
    form = None
    for tag, attributes in page.elements:
        if tag == "form":
            method = attributes.get("method", "get").upper()
            action = re.split("[?#]", attributes.get("action") or "")[0] or page.path
            try:
                form = f"{method} {_path(addresses.match(action, method, return_rule=True)[0])}"
            except HTTPException:
                raise AssertionError(f"a form on {page.path} leads nowhere") from None
        visible = tag in ("input", "select", "textarea") and attributes.get("type") != "hidden"
        if form and visible and "name" in attributes:
            yield f"field {form}: {attributes['name']}"
