from datetime import timedelta

from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory
from sqlalchemy import update

from bot.care.instruments import catalogue
from storage import schema
from storage.models.screenings import Screening


def test_stored_results_are_given_the_cut_off_of_their_day(world):
    for overrides in ({"total": {"cutoff": 10}}, {}, {"total": {"cutoff": 7}}):
        world.enrol().complete([1] * 6 + [0] * 7)
        world.clock.advance(timedelta(minutes=1))
        world.do(catalogue.set_thresholds, "lel", overrides)
    scripts = ScriptDirectory(schema.MIGRATIONS).walk_revisions()
    migration = next(each.module for each in scripts if "keep_cutoffs" in each.path)
    with world.clinic.database.transaction() as connection:
        connection.execute(update(Screening).values(cutoff=None))
        with Operations.context(MigrationContext.configure(connection)):
            migration._fill_cutoffs()
    judged = [(each.cutoff, each.positive) for each in world.rows(Screening)]
    assert judged == [(5, True), (10, False), (5, True)]
