"""Whatever a release offered is still offered."""

from contextlib import closing

from tests.releases.interface import offered, shown


def test_every_command_setting_route_field_key_and_function_is_still_offered(release):
    then = set((release.folder / "interface.txt").read_text(encoding="utf-8").splitlines())
    world = release.open(release.url)
    with closing(world.clinic):
        now = offered(world, release.facts["url_values"])
    withdrawn = [line for line in then - now if not line.startswith("required ")]
    newly_required = [
        line
        for line in now - then
        if line.startswith("required ") and line.removeprefix("required ").split(":")[0] in then
    ]
    assert sorted(withdrawn + newly_required) == []


def test_show_gives_the_same_facts_about_every_stored_patient(release):
    world = release.open(release.url)
    with closing(world.clinic):
        now = shown(world)
    then = release.facts["shown"]
    assert facts_in(now, then) == facts_in(then, then)


def facts_in(now, then):
    """`now` without keys added since, and without an alert's reasons, which may be reworded."""
    if isinstance(then, dict):
        return {key: facts_in(now[key], then[key]) for key in then.keys() - {"reasons"}}
    if isinstance(then, list):
        return [facts_in(*pair) for pair in zip(now, then, strict=True)]
    return now
