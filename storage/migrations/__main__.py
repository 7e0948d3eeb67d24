"""Drafts the next migration from the models: `python -m storage.migrations "What it does"`."""

import sys
from contextlib import closing
from tempfile import TemporaryDirectory

from alembic import command

from storage.database import Database
from storage.schema import REVISION, alembic_config, migrate

if len(sys.argv) != 2:
    sys.exit(__doc__)
with TemporaryDirectory() as folder, closing(Database(f"sqlite:///{folder}/draft")) as database:
    migrate(database)
    with database.transaction() as connection:
        number = f"{int(REVISION) + 1:04}"
        command.revision(alembic_config(connection), sys.argv[1], autogenerate=True, rev_id=number)
