"""A FHIR R4 Bundle of Patient, Questionnaire, QuestionnaireResponse and Observation."""

import json
import uuid
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from bot.exchange.exports.query import Edition, Entry, Extract, Subject
from scoring import Item, Scale
from storage.models.screenings import ScreeningStatus

MAX_OPTIONS = 11

_EXTENSIONS = "http://hl7.org/fhir/StructureDefinition"
_TERMS = "http://terminology.hl7.org/CodeSystem"
_STATUS = {
    ScreeningStatus.INVITED: "in-progress",
    ScreeningStatus.IN_PROGRESS: "in-progress",
    ScreeningStatus.COMPLETED: "completed",
    ScreeningStatus.EXPIRED: "stopped",
}

Json = dict[str, Any]


def bundle(
    extract: Extract, base_url: str, now: datetime, *, transaction: bool = False
) -> Iterator[str]:
    """Yield the bundle as JSON, a resource at a time. `base_url` names the local code systems.

    A `transaction` puts each resource at its own lasting id, so a server can take it twice.
    """
    stamp, kind = now.isoformat(timespec="seconds"), "transaction" if transaction else "collection"
    yield f'{{"resourceType": "Bundle", "type": "{kind}", "timestamp": "{stamp}"'
    started = False
    resources = _Resources(extract, base_url, transaction)
    for resource in resources:
        entry = resources.entry(resource)
        yield (",\n" if started else ', "entry": [\n') + json.dumps(entry, ensure_ascii=False)
        started = True
    yield "\n]}\n" if started else "}\n"


def _present(**fields: Any) -> Json:
    """FHIR forbids null, empty text and empty lists."""
    return {name: value for name, value in fields.items() if value not in (None, "", [])}


class _Resources:
    def __init__(self, extract: Extract, base_url: str, transaction: bool) -> None:
        self._extract, self._transaction = extract, transaction
        self._base = f"{base_url}/fhir"
        # Ids stay the same from one export to the next, so a receiver can update what it holds.
        self._namespace = uuid.uuid5(uuid.NAMESPACE_URL, f"{self._base}#{extract.identifiers}")

    def __iter__(self) -> Iterator[Json]:
        forms: dict[tuple[str, str], str] = {}
        for subject in self._extract.subjects():
            patient = self._patient(subject)
            yield patient
            for entry in subject.entries:
                form = (entry.edition.instrument.key, entry.edition.name)
                if form not in forms:
                    questionnaire = self._questionnaire(entry.edition)
                    forms[form] = questionnaire["url"]
                    yield questionnaire
                response = self._response(entry, forms[form], patient)
                yield response
                for scale in entry.edition.instrument.scales:
                    if observation := self._observation(entry, scale, response):
                        yield observation

    def entry(self, resource: Json) -> Json:
        address = self._reference(resource)["reference"]
        if not self._transaction:
            return {"fullUrl": address, "resource": resource}
        request = {"method": "PUT", "url": address}
        return {"fullUrl": f"{self._base}/{address}", "resource": resource, "request": request}

    def _reference(self, resource: Json) -> Json:
        # A server would replace a urn:uuid wherever it stands, a Questionnaire's own url included.
        kind = f"{resource['resourceType']}/" if self._transaction else "urn:uuid:"
        return {"reference": f"{kind}{resource['id']}"}

    def _start(self, kind: str, *name: object) -> Json:
        identity = uuid.uuid5(self._namespace, "/".join(map(str, (kind, *name))))
        return {"resourceType": kind, "id": str(identity)}

    def _patient(self, subject: Subject) -> Json:
        system = "patient-id" if self._extract.identifiers else "patient-number"
        given = subject.given_name and subject.given_name.split()
        name = _present(text=subject.name, family=subject.family_name, given=given)
        return self._start("Patient", subject.number) | _present(
            identifier=[{"system": f"{self._base}/sid/{system}", "value": subject.id}],
            name=subject.name and [name],
            telecom=subject.phone and [{"system": "sms", "value": subject.phone}],
            birthDate=subject.birth_date and subject.birth_date.isoformat(),
        )

    def _questionnaire(self, edition: Edition) -> Json:
        instrument, words = edition.instrument, edition.words
        start = self._start("Questionnaire", instrument.key, edition.name)
        items = [self._item(edition, item) for item in instrument.items]
        remarks = [instrument.source and f"Source: {instrument.source}."]
        if words:
            items.insert(0, {"linkId": "intro", "type": "display", "text": words.instructions})
            remarks.append("" if words.official else "This wording has not been validated.")
        else:
            remarks.append("Items are shown by topic, without their wording.")
        return start | _present(
            language=words and words.language,
            url=f"urn:uuid:{start['id']}",
            identifier=[{"system": f"{self._base}/sid/instrument", "value": instrument.key}],
            version=edition.name,
            title=instrument.name,
            status="active",
            subjectType=["Patient"],
            description=" ".join(filter(None, remarks)),
            copyright=(edition.wording and edition.wording.notice) or instrument.notice,
            item=items,
        )

    def _item(self, edition: Edition, item: Item) -> Json:
        codes = edition.codes(item)
        common = {"linkId": str(item.number), "text": edition.question(item)}
        if len(codes) > MAX_OPTIONS:
            limits = [
                {"url": f"{_EXTENSIONS}/{name}", "valueInteger": value}
                for name, value in (("minValue", codes[0]), ("maxValue", codes[-1]))
            ]
            return common | {"type": "integer", "extension": limits}
        options = [
            {
                "extension": [{"url": f"{_EXTENSIONS}/ordinalValue", "valueDecimal": code}],
                "valueCoding": self._coding(edition, item, code),
            }
            for code in codes
        ]
        return common | {"type": "choice", "answerOption": options}

    def _coding(self, edition: Edition, item: Item, code: int) -> Json:
        system = f"{self._base}/CodeSystem/{edition.instrument.key}-{item.number}"
        return _present(system=system, code=str(code), display=edition.labels(item).get(code))

    def _response(self, entry: Entry, questionnaire: str, patient: Json) -> Json:
        items = []
        for item in entry.edition.instrument.items:
            if (code := entry.answers.get(str(item.number))) is not None:
                answer: Json = {"valueInteger": code}
                if len(entry.edition.codes(item)) <= MAX_OPTIONS:
                    answer = {"valueCoding": self._coding(entry.edition, item, code)}
                items.append({"linkId": str(item.number), "answer": [answer]})
        return self._start("QuestionnaireResponse", entry.id) | _present(
            questionnaire=questionnaire,
            status="amended" if entry.amended else _STATUS[entry.status],
            subject=self._reference(patient),
            authored=entry.last_answered or entry.closed or entry.opened,
            item=items,
        )

    def _observation(self, entry: Entry, scale: Scale, response: Json) -> Json | None:
        instrument, value = entry.edition.instrument, entry.scores.get(scale.key)
        # The stored verdict belongs to a scale only if no other scale has a cut-off.
        deciding = [one for one in instrument.scales if one.cutoff is not None]
        positive = entry.positive if deciding == [scale] else None
        if value is None and not positive:
            return None
        name = f"{instrument.name}: {scale.name}"
        code = f"{instrument.key}.{scale.key}"
        remark = f"{scale.direction.capitalize()}."
        if entry.edition.wording and not entry.edition.wording.official:
            remark += " Asked in wording that has not been validated."
        answered = sum(entry.answers.get(str(number)) is not None for number in scale.items)
        count = f"{answered} of this scale's {len(scale.items)} items answered."
        status = "final"
        if entry.partial:
            # FHIR's status for a result that may be incomplete.
            status, remark = "preliminary", f"Partial: unfinished, with {count} {remark}"
        elif 2 * answered < len(scale.items):
            remark = f"Sparse: only {count} {remark}"
        observation = self._start("Observation", entry.id, scale.key) | {
            "status": "amended" if entry.amended else status,
            "category": [_concept(f"{_TERMS}/observation-category", "survey", "Survey")],
            "code": _concept(f"{self._base}/CodeSystem/score", code, name),
            "subject": response["subject"],
            "effectiveDateTime": response["authored"],
            "note": [{"text": remark}],
            "derivedFrom": [self._reference(response)],
        }
        if value is None:
            absent = _concept(f"{_TERMS}/data-absent-reason", "unknown", "Unknown")
            observation["dataAbsentReason"] = absent | {"text": "Too few answers for a score"}
        else:
            unit = {"unit": "score", "system": "http://unitsofmeasure.org", "code": "{score}"}
            observation["valueQuantity"] = {"value": value, **unit}
        if positive is not None:
            verdict = ("POS", "Positive") if positive else ("NEG", "Negative")
            system = f"{_TERMS}/v3-ObservationInterpretation"
            observation["interpretation"] = [_concept(system, *verdict)]
        return observation


def _concept(system: str, code: str, display: str) -> Json:
    return {"coding": [{"system": system, "code": code, "display": display}]}
