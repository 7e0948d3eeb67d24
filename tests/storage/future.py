"""Plays a later release, by adding a migration to a copy of the real ones."""

import shutil
from textwrap import indent

from sqlalchemy import select

from storage import schema
from storage.copy_rows import tables_of

REBUILD_EVERY_TABLE = """
for name in sa.inspect(op.get_bind()).get_table_names():
    if name != "alembic_version":
        with op.batch_alter_table(name, recreate="always"):
            pass
"""


def add_migration(monkeypatch, folder, body):
    shutil.copytree(schema.MIGRATIONS, folder / "migrations")
    (folder / "migrations/versions/9000_later.py").write_text(
        "import sqlalchemy as sa\nfrom alembic import op\n"
        f"revision, down_revision = '9000', {schema.REVISION!r}\n"
        f"def upgrade():\n{indent(body, '    ')}\n"
    )
    monkeypatch.setattr(schema, "MIGRATIONS", folder / "migrations")
    monkeypatch.setattr(schema, "REVISION", "9000")


def every_row(database):
    """Each table's rows in key order, with the columns that the database has, not the models."""
    with database.engine.connect() as connection:
        return {
            table.name: [
                dict(row)
                for row in connection.execute(select(table).order_by(*table.primary_key)).mappings()
            ]
            for table in tables_of(connection)
        }
