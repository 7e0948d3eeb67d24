"""What the commands that read a file share."""

from collections.abc import Iterable, Sequence
from typing import BinaryIO

import click

from bot.errors import Refused
from bot.exchange.tables.encodings import decode
from bot.exchange.tables.reader import MAX_BYTES, Problem

MAX_PROBLEMS = 100
MAX_TEXT_BYTES = 500_000

file_argument = click.argument("file", type=click.File("rb"))
encoding_option = click.option("--encoding", help="Such as cp1252, if accents are misread.")
sheet_option = click.option("--sheet", help="Which sheet, if a workbook has several.")


def table_bytes(file: BinaryIO) -> bytes:
    """Enough for the table reader to see that a file is too large, and no more."""
    return file.read(MAX_BYTES + 1)


def read_text(file: BinaryIO, encoding: str | None) -> str:
    data = file.read(MAX_TEXT_BYTES + 1)
    if len(data) > MAX_TEXT_BYTES:
        raise Refused(f"The file is over the limit of {MAX_TEXT_BYTES // 1000} kB.")
    text, note = decode(data, encoding)
    show_notes([note] if note else [])
    return text


def print_bytes(chunks: Iterable[bytes]) -> None:
    """For output that is usually sent to a file, where the disk may fill."""
    for chunk in chunks:
        try:
            click.echo(chunk, nl=False)
        except BrokenPipeError:
            raise  # click ends quietly, as `| head` expects
        except OSError as error:
            raise Refused(f"The output could not be written ({error.strerror}).") from None


def show_notes(notes: Iterable[str]) -> None:
    for note in notes:
        click.echo(f"Note: {note}", err=True)


def show_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:MAX_PROBLEMS]:
        click.echo(problem, err=True)
    if len(problems) > MAX_PROBLEMS:
        click.echo(f"And {len(problems) - MAX_PROBLEMS:,} more.", err=True)
