"""The appearance of each sheet of an Excel 97-2003 file."""

import io

import xlrd

from bot.exchange.tables.workbooks.appearance import ERROR, Appearance, is_mask


def appearances(data: bytes) -> dict[str, Appearance]:
    # xlrd would print its warnings, which can quote a cell, to standard output.
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    forms = (book.format_map[style.format_key].format_str or "" for style in book.xf_list)
    masks = {style: form for style, form in enumerate(forms) if is_mask(form)}
    return {sheet.name: _scan(sheet, masks) for sheet in book.sheets()}


def _scan(sheet: xlrd.sheet.Sheet, masks: dict[int, str]) -> Appearance:
    looks = Appearance()
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                looks.reach(row, column)
            if kind == xlrd.XL_CELL_ERROR:
                looks.faults[row, column] = ERROR
            elif (
                kind == xlrd.XL_CELL_NUMBER and (style := sheet.cell_xf_index(row, column)) in masks
            ):
                looks.masks[row, column] = masks[style]
    return looks
