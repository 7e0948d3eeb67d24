"""Copies rows between two databases at the same revision, SQLite or PostgreSQL either way."""

from sqlalchemy import JSON, Connection, MetaData, Table, Text, cast, column, select, table, text

_BATCH = 2000


def tables_of(connection: Connection) -> list[Table]:
    """List the tables as the database has them, which may predate the models. Parents first."""
    found = MetaData()
    found.reflect(connection)
    return [each for each in found.sorted_tables if each.name != "alembic_version"]


def copy_rows(source: Connection, target: Connection, tables: list[Table]) -> None:
    """Stream every row into `target`, keeping the ids and the next id to be given out."""
    for each in tables:
        # JSON goes across as text, which keeps SQL's NULL apart from JSON's null.
        as_text = {field.name for field in each.c if isinstance(field.type, JSON)}
        query = select(*(cast(c, Text).label(c.name) if c.name in as_text else c for c in each.c))
        plain = table(
            each.name, *(column(c.name, None if c.name in as_text else c.type) for c in each.c)
        )
        query = query.order_by(*each.primary_key).execution_options(yield_per=_BATCH)
        for rows in source.execute(query).mappings().partitions():
            target.execute(plain.insert(), [dict(row) for row in rows])
        if "id" in each.c:
            reserve_ids(target, each.name, last_id(source, each.name))


def last_id(connection: Connection, name: str) -> int:
    """Return the highest id that a table has given out, even to a row since erased."""
    if connection.dialect.name == "sqlite":
        query = "SELECT seq FROM sqlite_sequence WHERE name = :name"
    else:
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(:name, 'id')::regclass)"
    highest = connection.scalar(select(text("max(id)")).select_from(table(name)))
    return max(connection.scalar(text(query), {"name": name}) or 0, highest or 0)


def reserve_ids(connection: Connection, name: str, up_to: int) -> None:
    """Make sure that the table's next id is above `up_to`."""
    values = {"name": name, "id": max(up_to, last_id(connection, name))}
    if not values["id"]:
        return
    if connection.dialect.name == "sqlite":
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :name"), values)
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :id)"), values)
    else:
        connection.execute(text("SELECT setval(pg_get_serial_sequence(:name, 'id'), :id)"), values)
