"""The appearance of each sheet of an Excel 97-2003 file: BIFF8 records in a compound file."""

from collections.abc import Iterator, Sequence
from struct import unpack_from

from bot.exchange.workbooks.appearance import ERROR, Appearance, is_mask

_BEGIN, _END, _SHEET, _FORMAT, _STYLE = 0x809, 0x0A, 0x85, 0x41E, 0xE0
_NUMBER, _SHORT_NUMBER, _NUMBERS, _TEXT, _FORMULA, _FLAG = 0x203, 0x27E, 0xBD, 0xFD, 0x06, 0x205
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR = 4096, 64


def appearances(data: bytes) -> dict[str, Appearance]:
    stream = _stream(data, "Workbook")
    starts, masks, formats = {}, {}, []
    for kind, body in _records(stream, 0):
        if kind == _SHEET:
            starts[_string(body[7:], body[6])] = unpack_from("<I", body)[0]
        elif kind == _FORMAT:
            number, length = unpack_from("<HH", body)
            if is_mask(form := _string(body[4:], length)):
                masks[number] = form
        elif kind == _STYLE:
            formats.append(unpack_from("<H", body, 2)[0])
    by_style = {style: masks[form] for style, form in enumerate(formats) if form in masks}
    return {name: _scan(stream, start, by_style) for name, start in starts.items()}


def _scan(stream: bytes, start: int, masks: dict[int, str]) -> Appearance:
    looks = Appearance()
    for kind, body in _records(stream, start):
        if kind not in (_NUMBER, _SHORT_NUMBER, _NUMBERS, _TEXT, _FORMULA, _FLAG):
            continue
        row, first = unpack_from("<HH", body)
        offsets = range(4, len(body) - 2, 6) if kind == _NUMBERS else [4]
        for column, offset in enumerate(offsets, first):
            looks.reach(row, column)
            if kind != _TEXT and (mask := masks.get(unpack_from("<H", body, offset)[0])):
                looks.masks[row, column] = mask
        failed = kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff"
        if failed or (kind == _FLAG and body[7]):
            looks.faults[row, first] = ERROR
    return looks


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins here, without those of any chart inside it."""
    depth = 0
    while at < len(stream):
        kind, length = unpack_from("<HH", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _string(body: bytes, length: int) -> str:
    if body[0] & 1:
        return body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return body[1 : 1 + length].decode("latin-1")


def _stream(data: bytes, name: str) -> bytes:
    """One stream of a compound file. Empty if it has none of that name."""
    size = 1 << unpack_from("<H", data, 30)[0]
    sectors = data[size:]
    directory_at, small_links_at, more_at, more = unpack_from("<I8xI4xII", data, 48)
    link_sectors = list(_numbers(data[76:512]))
    for _ in range(min(more, len(sectors) // size)):
        *listed, more_at = _numbers(sectors[more_at * size : (more_at + 1) * size])
        link_sectors += listed
    used = link_sectors[: len(sectors) // size]
    links = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in used))
    directory = _chain(sectors, size, links, directory_at)
    for at in range(0, len(directory), 128):
        if directory[at : at + 64].startswith(f"{name}\0".encode("utf-16-le")):
            start, length = unpack_from("<II", directory, at + 116)
            if length >= _SMALL_STREAM:
                return _chain(sectors, size, links, start)[:length]
            small = _chain(sectors, size, links, unpack_from("<I", directory, 116)[0])
            small_links = _numbers(_chain(sectors, size, links, small_links_at))
            return _chain(small, _SMALL_SECTOR, small_links, start)[:length]
    return b""


def _chain(sectors: bytes, size: int, links: Sequence[int], at: int) -> bytes:
    pieces: list[bytes] = []
    while at <= _LAST_SECTOR:
        if len(pieces) > len(sectors) // size:
            raise ValueError("The sectors form a loop.")
        pieces.append(sectors[at * size : (at + 1) * size])
        at = links[at]
    return b"".join(pieces)


def _numbers(data: bytes) -> tuple[int, ...]:
    return unpack_from(f"<{len(data) // 4}I", data)
