"""Makes it safe for a migration to rebuild a SQLite table.

SQLite changes most things about a table by copying it, dropping the original and renaming the
copy. With foreign keys on, the drop fires every ON DELETE rule. And Alembic builds the copy from
reflection, which does not see AUTOINCREMENT or its counter.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from alembic.ddl.base import RenameTable
from sqlalchemy import Connection, Inspector, Table, event, text

from storage.copy_rows import last_id, reserve_ids
from storage.database import Database, DatabaseError


@contextmanager
def rebuilding_transaction(database: Database) -> Iterator[Connection]:
    """Begin a write transaction with foreign keys off, and check them before it commits."""
    with database.engine.connect() as connection:
        try:
            with connection.begin():
                # SQLite ignores this pragma once a transaction has begun.
                connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                orphans_before = _orphans(connection)
                with _keeping_autoincrement(connection):
                    yield connection
                if orphans := _orphans(connection) - orphans_before:
                    raise DatabaseError(
                        "the upgrade was undone, because it left rows of "
                        f"{', '.join(sorted(orphans))} pointing at rows that do not exist"
                    )
        finally:
            # A connection with foreign keys off must never return to the pool.
            connection.invalidate()


def _orphans(connection: Connection) -> Counter[str]:
    """Count the broken foreign keys in each table."""
    return Counter(connection.exec_driver_sql("PRAGMA foreign_key_check").scalars())


@contextmanager
def _keeping_autoincrement(connection: Connection) -> Iterator[None]:
    counters: dict[str, int] = {}

    def on_reflect(inspector: Inspector, table: Table, _column: object) -> None:
        if inspector.bind is connection and _has_autoincrement(connection, table.name):
            table.dialect_kwargs["sqlite_autoincrement"] = True
            counters[table.name] = last_id(connection, table.name)

    def after_execute(_connection: Connection, statement: object, *_: object) -> None:
        if isinstance(statement, RenameTable) and (name := statement.new_table_name) in counters:
            reserve_ids(connection, name, counters[name])

    event.listen(connection, "after_execute", after_execute)
    event.listen(Table, "column_reflect", on_reflect)
    try:
        yield
    finally:
        event.remove(Table, "column_reflect", on_reflect)


def _has_autoincrement(connection: Connection, name: str) -> bool:
    find = text("SELECT 1 FROM sqlite_master WHERE name = :name AND sql LIKE '%AUTOINCREMENT%'")
    return connection.scalar(find, {"name": name}) is not None
