"""`limbcheck score`."""

from pathlib import Path
from typing import BinaryIO

import click

import scoring
from bot.care.instruments import catalogue
from bot.cli import files
from bot.cli.context import viewing
from bot.dialogue.reading import languages
from bot.errors import Refused
from bot.exchange.answer_sheets import score_sheet
from bot.exchange.exports.csv_writer import csv_chunks
from bot.settings import load_settings
from scoring import Instrument, Wording


@click.command()
@click.argument("key")
@files.file_argument
@files.encoding_option
@files.sheet_option
def score(key: str, file: BinaryIO, encoding: str | None, sheet: str | None) -> None:
    """Score the answer sheets in FILE (CSV or Excel) and print the scores as CSV.

    FILE has an id column and one column per item (q1, 1 or lel_1), holding codes or labels.
    An empty cell is a missing answer. Nothing is stored, and no alert is raised.
    """
    instrument, wordings, named = _instrument(key)
    data = files.table_bytes(file)
    scored = score_sheet(instrument, data, wordings, named=named, encoding=encoding, sheet=sheet)
    files.show_notes(scored.notes)
    if scored.problems:
        files.show_problems(scored.problems)
        raise Refused("Nothing was scored. Mend the cells above.")
    files.print_bytes(map(str.encode, csv_chunks(scored.rows(), newline="\n")))


def _instrument(key: str) -> tuple[Instrument, list[Wording], dict[str, Wording]]:
    """With the clinic's thresholds and wording. Where there is no database, none is made."""
    url = load_settings().database_url.get_secret_value()
    path = url.removeprefix("sqlite:///").partition("?")[0]
    if url.startswith("sqlite:///") and not Path(path).exists():
        with catalogue.refusing():
            return scoring.load(key), [], {}
    with viewing() as work:
        instrument = catalogue.instrument(work, key)
        if catalogue.thresholds(work, key):
            files.show_notes(["The clinic's own thresholds apply."])
        wordings = (catalogue.current_wording(work, key, language) for language in languages())
        return instrument, list(filter(None, wordings)), catalogue.wordings_by_name(work, key)
