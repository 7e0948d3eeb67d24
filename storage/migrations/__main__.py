"""Drafts a migration from the models: `python -m storage.migrations NUMBER "What it does"`."""

import sys
from tempfile import TemporaryDirectory

from alembic import command

from storage.database import Database
from storage.schema import alembic_config

number, message = sys.argv[1:]
with TemporaryDirectory() as folder:
    database = Database(f"sqlite:///{folder}/draft.sqlite3")
    with database.transaction() as connection:
        config = alembic_config(connection)
        command.upgrade(config, "head")
        command.revision(config, message, autogenerate=True, rev_id=number)
    database.close()
