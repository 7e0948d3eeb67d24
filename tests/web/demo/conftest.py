import re
from contextlib import closing

import pytest

from bot.web.demo.app import create_demo
from bot.web.demo.stage import Stage, settings_for
from bot.worker.sender import drain
from bot.worker.tick import tick


class Visitor:
    """Someone with the demo open. It signs them in by itself."""

    def __init__(self, stage):
        self.stage, self.client = stage, create_demo(stage).test_client()
        self.token = re.search(r'name="csrf_token" value="([^"]+)"', self.page())[1]

    def page(self, **query):
        response = self.client.get("/demo", query_string=query)
        assert response.status_code == 200
        return response.text

    def post(self, path, **form):
        response = self.client.post(
            path, data={"csrf_token": self.token, **form}, follow_redirects=True
        )
        assert response.status_code == 200
        return response.text

    def say(self, patient, *texts):
        return [self.post(f"/demo/say?patient={patient}", text=text) for text in texts][-1]


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    """One demo for a whole file, as making its year takes seconds."""
    settings = settings_for(tmp_path_factory.mktemp("demo"), "http://127.0.0.1:8000")
    made = Stage(settings, tick, drain)
    with closing(made.clinic):
        yield made


@pytest.fixture
def visitor(stage):
    return Visitor(stage)
