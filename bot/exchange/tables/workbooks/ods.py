"""The appearance of each sheet of an .ods file, which keeps the text that each cell shows."""

import re
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from bot.exchange.tables.workbooks.appearance import ERROR, Appearance, is_mask

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])|Err:\d+")
_CODE = re.compile(r"[A-Za-z0-9 ()+-]+")


def appearances(archive: ZipFile) -> dict[str, Appearance]:
    sheets, looks, row = {}, Appearance(), 0
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                rows = range(row, row + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
                _scan(element, rows, looks)
                row = rows.stop
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheets[element.get(f"{_TABLE}name", "")] = looks
                looks, row = Appearance(), 0
    return sheets


def _scan(cells: Element, rows: range, looks: Appearance) -> None:
    columns = range(0)
    for cell in cells:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        columns = range(columns.stop, columns.stop + repeats)
        shown = "".join(text for line in cell.iterfind("{*}p") for text in line.itertext())
        if not shown and _VALUE_TYPE not in cell.attrib:
            continue
        looks.reach(rows[-1], columns[-1])
        if _ERROR.fullmatch(shown):
            looks.faults.update(dict.fromkeys(product(rows, columns), ERROR))
        elif cell.get(_VALUE_TYPE) == "float" and (mask := _mask(shown)):
            looks.masks.update(dict.fromkeys(product(rows, columns), mask))


def _mask(shown: str) -> str | None:
    """The number format that would show this, as 0000 for 0042."""
    if not _CODE.fullmatch(shown) or re.fullmatch(r"[1-9]\d*|\d+E[+-]\d+", shown):
        return None
    mask = "".join("0" if character.isdigit() else f"\\{character}" for character in shown)
    return mask if is_mask(mask) else None
