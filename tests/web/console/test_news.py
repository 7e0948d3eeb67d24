from bot.web.console.base.request import done
from tests.web.console.visiting import Visitor, hire


def test_good_news_is_shown_only_if_the_request_succeeds(world, app):
    @app.get("/try/<int:fails>")
    def attempt(fails):
        response = done("It worked.", "/")
        if fails:
            raise OSError("the commit failed")
        return response

    nurse = Visitor(app).become(hire(world))
    failed = nurse.get("/try/1")
    assert (failed.status, "It worked" in failed, "It worked" in nurse.get("/")) == (
        500,
        False,
        False,
    )
    assert "It worked" in nurse.get("/try/0")
