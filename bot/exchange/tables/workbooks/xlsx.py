"""The appearance of each sheet of an .xlsx file."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from bot.exchange.tables.workbooks.appearance import ERROR, UNCALCULATED, Appearance, is_mask

_CELL = re.compile(rb'<(?:\w+:)?c ([^>]*?\br="([A-Z]{1,3})(\d{1,7})"[^>]*?)(?<!/)>')
_STYLE = re.compile(rb'\bs="(\d+)"')
_TEXT = re.compile(rb'\bt="(s|str|inlineStr)"')
# Programs that write a workbook often leave its formulas for a spreadsheet to work out.
_NO_RESULT = re.compile(rb"<f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>")


def appearances(archive: ZipFile) -> dict[str, Appearance]:
    masks = _masks(archive)
    return {name: _scan(archive.read(part), masks) for name, part in _sheet_parts(archive)}


def _sheet_parts(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(next(v for name, v in sheet.items() if name.endswith("}id")))
        if target:
            yield sheet.attrib["name"], target[1:] if target.startswith("/") else f"xl/{target}"


def _masks(archive: ZipFile) -> dict[int, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    masks = {
        form.get("numFmtId"): form.attrib["formatCode"]
        for form in styles.iterfind("{*}numFmts/{*}numFmt")
        if is_mask(form.get("formatCode", ""))
    }
    formats = (style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {index: masks[form] for index, form in enumerate(formats) if form in masks}


def _scan(sheet: bytes, masks: dict[int, str]) -> Appearance:
    looks = Appearance()
    for cell in _CELL.finditer(sheet):
        column = 0
        for letter in cell[2]:
            column = 26 * column + letter - 64
        place = int(cell[3]) - 1, column - 1
        looks.reach(*place)
        style = _STYLE.search(cell[1]) if masks else None
        if style and int(style[1]) in masks and not _TEXT.search(cell[1]):
            looks.masks[place] = masks[int(style[1])]
        if b't="e"' in cell[1]:
            looks.faults[place] = ERROR
        elif b't="str"' not in cell[1] and _NO_RESULT.match(sheet, cell.end()):
            looks.faults[place] = UNCALCULATED
    return looks
