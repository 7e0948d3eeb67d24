"""One patient's record, for people or for scripts."""

import json
from typing import Any

import click

from bot.care.alerts import descriptions
from bot.care.core import audit
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients import registry
from bot.care.reports import patient_record
from bot.care.screenings import intervals
from bot.cli.context import actor, working


@click.command()
@click.argument("record_id", metavar="ID")
@click.option("--json", "as_json", is_flag=True, help="Everything, with scores unrounded.")
def show(record_id: str, as_json: bool) -> None:
    """Show a patient's screenings and alerts, oldest first."""
    with working() as work:
        patient = registry.require(work, record_id)
        audit.record(work, actor(), "viewed a patient", patient.id)
        record = patient_record.summary(work, patient)
        text = json.dumps(record, indent=2) if as_json else "\n".join(_lines(work, record))
    click.echo(text)


def _lines(work: Work, record: dict[str, Any]) -> list[str]:
    flags = [record["status"], f"consent {record['consent']}"]
    if record["paused_until"]:
        flags[0] += f" until {record['paused_until']}"
    if record["answer_by"] == "link":
        flags.append("answers by link")
    if record["opted_out"]:
        flags.append("OPTED OUT")
    if record["halted"]:
        flags.append(f"on hold: {record['halted']}")
    facts = {
        "Affected side": record["affected_side"],
        "Known lymphedema": {True: "yes", False: "no", None: None}[record["known_lymphedema"]],
        "Cancer": record["cancer"],
        "Surgery": record["surgery_date"],
        "Site": record["site"],
        "Named nurse": record["nurse"],
    }
    sections = {
        "Their care": [f"{label}: {value}" for label, value in facts.items() if value],
        "Schedules": [
            f"{each['instrument']} {intervals.parse(each['plan']).in_words()}, "
            + ("paused" if each["paused"] else f"next due {each['due_on'] or 'never'}")
            for each in record["enrolments"]
        ],
        "Screenings": [_screening(work, each) for each in record["screenings"]],
        "Not sent": [f"{m['due_on']} {m['instrument']} ({m['reason']})" for m in record["missed"]],
        "Alerts": [
            f"{each['id']}: {each['kind']}, {each['status']}. {' '.join(each['reasons'])}"
            for each in record["alerts"]
        ],
        "Being watched": [
            f"re-check due {each['due_on']}. {' '.join(each['reasons'])}"
            for each in record["watches"]
            if each["state"] == "waiting"
        ],
        "Follow-ups": [
            f"{each['id']}: {each['kind']} at {each['starts_at']}, {each['status']}"
            for each in record["follow_ups"]
        ],
        "Unread messages": [
            f"{each['reason']}: {each['text']!r}"
            for each in record["inbox"]
            if not each["handled_at"]
        ],
    }
    lines = [
        f"{record['name']} ({record['id']})",
        f"{record['phone'] or 'Telegram'}, {', '.join(flags)}",
    ]
    for title, rows in sections.items():
        if rows:
            lines += ["", title, *(f"  {row}" for row in rows)]
    return lines


def _screening(work: Work, screening: dict[str, Any]) -> str:
    scores, wording = screening["scores"], screening["wording"]
    parts = [screening["status"].replace("_", " ")]
    parts += [
        f"{scale.key} {descriptions.number(scores[scale.key])} ({scale.direction})"
        for scale in catalogue.definition(work, screening["instrument"]).scales
        if scores.get(scale.key) is not None
    ]
    if screening["positive"] is not None:
        parts.append("positive" if screening["positive"] else "negative")
    parts += [flag for flag in ("borderline", "partial") if screening[flag]]
    if screening["is_recheck"]:
        parts.append("re-check")
    if screening["answers"] and wording and not wording["official"]:
        parts.append("unvalidated wording")
    return f"{screening['opened_at'][:10]} {screening['instrument']}: {', '.join(parts)}"
