from contextlib import closing

import pytest
from sqlalchemy import text

from bot.care.core.clinic import open_database
from bot.settings import Settings


@pytest.mark.postgres
@pytest.mark.parametrize("allowed", [True, False])
def test_statements_are_prepared_only_where_the_settings_allow(postgres, allowed):
    url = postgres.new_database()
    settings = Settings.only(database_url=url, database_prepared_statements=allowed)
    with closing(open_database(settings)) as database, database.write() as session:
        for _ in range(10):
            session.execute(text("SELECT count(*) FROM marks"))
        prepared = session.scalar(text("SELECT count(*) FROM pg_prepared_statements"))
    postgres.drop(url)
    assert bool(prepared) is allowed
