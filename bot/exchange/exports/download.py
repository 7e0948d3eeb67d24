"""The clinic's results as a file, for the command line and the console.

    download = exports.begin(clinic, "csv", by=staff.email, identifiers=False)
    Response(download.chunks, content_type=download.media_type)  # save as download.filename

Call it outside any transaction. `begin` commits the audit entry before a byte is read. `chunks`
then streams in flat memory, needs no request context, and never blocks a writer.
"""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import chain

from bot.care.core import audit
from bot.care.core.clinic import Clinic
from bot.care.instruments import catalogue
from bot.errors import Refused
from bot.exchange.exports import audit_tables, columns, fhir, redcap
from bot.exchange.exports.csv_writer import csv_chunks
from bot.exchange.exports.period import Period
from bot.exchange.exports.query import Extract

# Each format's file ending and media type.
FORMATS = {
    "csv": ("csv", "text/csv; charset=utf-8"),
    "redcap": ("zip", "application/zip"),
    "fhir": ("json", "application/fhir+json"),
    "fhir-transaction": ("json", "application/fhir+json"),
}


@dataclass(frozen=True)
class Download:
    filename: str
    media_type: str
    chunks: Iterator[bytes]


def begin(
    clinic: Clinic,
    format: str,
    *,
    by: str,
    identifiers: bool = True,
    licensed_wording: bool = False,
    for_spreadsheet: bool = True,
    first_day: date | None = None,
    last_day: date | None = None,
) -> Download:
    """Start an export of the screenings opened between the two days, or of them all.

    `for_spreadsheet` starts a CSV with the mark that Excel needs to show accents properly.
    """
    if format not in FORMATS:
        raise Refused(f"Choose a format from: {', '.join(FORMATS)}.", field="format")
    period = Period(clinic.settings.zone, first_day, last_day)
    with clinic.transaction() as work:
        detail = f"{format}, {'with' if identifiers else 'without'} identifiers"
        detail += ", with licensed wording" if licensed_wording else ""
        audit.record(work, by, "exported results", detail=detail + period.in_words())
        instruments = {key: catalogue.instrument(work, key) for key in catalogue.keys(work)}
    extract = Extract(
        clinic.database,
        instruments,
        identifiers=identifiers,
        licensed_wording=licensed_wording,
        period=period,
    )
    chunks: Iterator[bytes]
    if format == "redcap":
        chunks = redcap.archive(extract)
    elif format in ("fhir", "fhir-transaction"):
        base_url, as_transaction = clinic.settings.base_url, format == "fhir-transaction"
        parts = fhir.bundle(extract, base_url, work.now, transaction=as_transaction)
        chunks = map(str.encode, parts)
    else:
        chunks = _encoded(csv_chunks(columns.rows(extract)), for_spreadsheet=for_spreadsheet)
    ending, media_type = FORMATS[format]
    return Download(f"limbcheck-{format}-{work.today()}.{ending}", media_type, chunks)


def begin_table(
    clinic: Clinic,
    table: audit_tables.Table,
    *,
    by: str,
    identifiers: bool = True,
    for_spreadsheet: bool = True,
    first_day: date | None = None,
    last_day: date | None = None,
) -> Download:
    """Start a CSV export of one of the tables for audit."""
    period = Period(clinic.settings.zone, first_day, last_day)
    with clinic.transaction() as work:
        detail = f"csv, {'with' if identifiers else 'without'} identifiers{period.in_words()}"
        audit.record(work, by, f"exported {table}", detail=detail)
    rows = audit_tables.rows(clinic.database, table, period, identifiers=identifiers)
    chunks = _encoded(csv_chunks(rows), for_spreadsheet=for_spreadsheet)
    return Download(f"limbcheck-{table}-{work.today()}.csv", FORMATS["csv"][1], chunks)


def _encoded(text: Iterator[str], *, for_spreadsheet: bool) -> Iterator[bytes]:
    mark = [codecs.BOM_UTF8] if for_spreadsheet else []
    return chain(mark, map(str.encode, text))
