"""Marks tests by where they live and what they use, so that a new test needs no marker.

`make quick` leaves out the `slow` ones. `make test-postgres` runs only those marked `database`.
"""

from pathlib import Path

import pytest

_TESTS = Path(__file__).parent
# These start processes or live through months. The longest waits come first.
_WHOLE_SYSTEM = ("faults", "simulation", "end_to_end")
# The rules themselves. Everything else serves pages, reads large files or waits on sockets.
_QUICK = ("scoring", "dialogue", "conversations", "care", "storage", "startup")
_EXHAUSTIVE = (
    "care/instruments/test_catalogue.py",
    "care/replies/test_any_sequence.py",
    "dialogue/reading/test_labelled_replies.py",
    "storage/test_migrations.py",
)


def mark_and_order(items):
    for item in items:
        _mark(item)
    # Started first, the long tests' waiting overlaps with the others' work.
    items.sort(key=lambda item: _place(item, _WHOLE_SYSTEM))


def _mark(item):
    fixtures = set(item.fixturenames)
    in_browser = "browser" in fixtures or item.get_closest_marker("browser")
    needs_postgres = "postgres" in fixtures or item.get_closest_marker("postgres")
    has_database = "new_database" in fixtures or _is_in(item, _WHOLE_SYSTEM)
    quick = _is_in(item, _QUICK) or item.path.parent == _TESTS
    if in_browser or needs_postgres or _is_in(item, _EXHAUSTIVE) or not quick:
        item.add_marker(pytest.mark.slow)
    # The same pages are opened on PostgreSQL by the tests that use no browser.
    if needs_postgres or (has_database and not in_browser):
        item.add_marker(pytest.mark.database)


def _is_in(item, folders):
    return _place(item, folders) < len(folders)


def _place(item, folders):
    inside = (n for n, folder in enumerate(folders) if item.path.is_relative_to(_TESTS / folder))
    return next(inside, len(folders))
