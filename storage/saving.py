"""Writes a transaction's last changes, by a short cut where they are simple.

The ORM's flush works out how every mapped class depends on every other, which costs more than the
writing. Most transactions end with a few changed columns and a new reply, which need no such plan.
"""

from functools import cache
from typing import Any

from sqlalchemy import Insert, Update, bindparam, insert, inspect, update
from sqlalchemy.orm import InstanceState, Mapper, Session
from sqlalchemy.orm.attributes import get_history

from storage.models.messages import Reply

_State = InstanceState[Any]


def save(session: Session) -> None:
    """Only for the very end of a transaction: the session does not learn what was written."""
    new: list[_State] = [inspect(row) for row in session.new]
    changed = [(state, _changed(state)) for state in map(inspect, session.dirty)]
    simple = (
        not session.deleted
        # A reply refers to other rows by id alone, and nobody needs its own id afterwards.
        and all(state.class_ is Reply for state in new)
        and all(names <= _columns(state.mapper) for state, names in changed)
    )
    if not simple:
        session.flush()
        return
    connection = session.connection()
    # In one order of locking for every process.
    for state, names in sorted(
        changed, key=lambda pair: (pair[0].class_.__name__, pair[0].identity)
    ):
        if names:
            values = {name: state.dict[name] for name in names} | {"row_key": state.identity[0]}
            connection.execute(_update(state.mapper), values)
    for state in new:
        values = {name: state.dict[name] for name in _columns(state.mapper) & state.dict.keys()}
        connection.execute(_insert(state.mapper), values)


def _changed(state: _State) -> set[str]:
    touched = _attributes(state.mapper) - state.unmodified
    return {name for name in touched if get_history(state.obj(), name).has_changes()}


@cache
def _attributes(mapper: Mapper[Any]) -> frozenset[str]:
    return frozenset(mapper.attrs.keys())


@cache
def _columns(mapper: Mapper[Any]) -> frozenset[str]:
    """Leaving out the key, which a new row gets from the database and an old one never changes."""
    return frozenset(column.key for column in mapper.columns if not column.primary_key)


@cache
def _insert(mapper: Mapper[Any]) -> Insert:
    return insert(mapper.tables[0]).inline()


@cache
def _update(mapper: Mapper[Any]) -> Update:
    (key,) = mapper.primary_key
    return update(mapper.tables[0]).where(key == bindparam("row_key"))
