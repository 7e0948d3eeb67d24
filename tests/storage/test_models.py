"""What erasure, backup and restore need of every table."""

import pytest
from sqlalchemy import Integer

from storage.models import Base

TABLES = Base.metadata.tables


def test_every_row_about_a_patient_is_erased_with_them():
    survivors = [
        name
        for name, table in TABLES.items()
        if "patient_id" in table.c
        and not any(key.ondelete == "CASCADE" for key in table.c.patient_id.foreign_keys)
    ]
    assert survivors == ["audit_entries"]


@pytest.mark.filterwarnings("error")
def test_tables_can_be_copied_one_after_another_without_breaking_a_foreign_key():
    copied = set()
    for table in Base.metadata.sorted_tables:
        assert {key.column.table.name for key in table.foreign_keys} <= copied, table.name
        copied.add(table.name)


def test_a_column_named_id_is_a_counter_that_a_restore_can_move_on():
    ids = {name: table.c.id for name, table in TABLES.items() if "id" in table.c}
    assert "patients" in ids
    for name, column in ids.items():
        assert isinstance(column.type, Integer), name
        assert TABLES[name].autoincrement_column is column, name
