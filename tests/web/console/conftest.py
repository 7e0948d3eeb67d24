import pytest

from storage.models.staff import Role
from tests.web.console.visiting import Visitor, app_of, hire


@pytest.fixture
def app(world):
    return app_of(world)


@pytest.fixture
def nurse(world, app):
    return Visitor(app).become(hire(world))


@pytest.fixture
def admin(world, app):
    return Visitor(app).become(hire(world, Role.ADMIN))
