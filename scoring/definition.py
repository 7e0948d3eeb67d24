"""Reads an instrument from its one TOML file. The format is described in docs/instruments.md."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import cast, get_args

from scoring.instrument import REGIONS, Band, Instrument, Method, Scale
from scoring.item import Item
from scoring.official_form import Amount, Anchors, OfficialForm
from scoring.sections import Section
from scoring.wording import Question, Wording
from scoring.wording_checks import check_wording

MAX_ITEMS = 100
MAX_SCALES = 20
MAX_CODE = 100
MAX_NAME_LENGTH = 100

_KEY = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")
_SCALE_KEY = re.compile(r"[a-z][a-z0-9_]{0,23}")
# Answer sheets and exports put scales beside columns of these names.
_RESERVED = re.compile(r"id|positive|borderline|complete|q_?\d+")

_TOP = "key name source owner permission notice recall_days answers items form scales wording"
_ANSWERS = "low high optional higher_is_better"
_SCALE = (
    "key name method items higher_is_better min_answered needs cutoff borderline_within "
    "worsening worsens_only_while_positive noise bands published"
)


def parse_instrument(text: str) -> Instrument:
    """Read and check an instrument file, with any wording it holds."""
    file = Section.parse(text, "The questionnaire file")
    file.allow(_TOP.split())
    key = file.need("key", str)
    if len(key) > 32 or not _KEY.fullmatch(key):
        raise file.fault("'key' must be up to 32 small letters, digits and hyphens, as in my-form.")
    recall_days = file.maybe("recall_days", int)
    if recall_days is not None and not 1 <= recall_days <= 366:
        raise file.fault("'recall_days' must be from 1 to 366. Leave it out for 'now'.")
    items = _items(file)
    instrument = Instrument(
        key=key,
        name=_name(file, "name"),
        source=file.get("source", ""),
        owner=file.get("owner", ""),
        permission=file.get("permission", ""),
        notice=file.get("notice", ""),
        recall_days=recall_days,
        items=items,
        scales=_scales(file, items),
        form=_form(Section(file.data.get("form", {}), "[form]"), len(items)),
    )
    wordings = {
        language: read_wording(instrument, language, Section(data, f"[wording.{language}]"))
        for language, data in file.get("wording", dict[str, object]()).items()
    }
    return replace(instrument, wordings=wordings)


def _name(section: Section, setting: str) -> str:
    name = " ".join(section.need(setting, str).split())
    if len(name) > MAX_NAME_LENGTH or re.search(r"[\x00-\x1f\x7f-\x9f\ufffd]", name):
        raise section.fault(
            f"{setting!r} must be plain text of up to {MAX_NAME_LENGTH} characters."
        )
    return name


def _items(file: Section) -> tuple[Item, ...]:
    shared = Section(file.data.get("answers", {}), "'answers'")
    shared.allow(_ANSWERS.split())
    entries = file.need("items", list)
    if len(entries) > MAX_ITEMS:
        raise file.fault(f"{len(entries)} items is over the limit of {MAX_ITEMS}.")
    items = []
    for number, entry in enumerate(entries, 1):
        own = Section({"topic": entry} if isinstance(entry, str) else entry, f"Item {number}")
        own.allow(["topic", "region", *_ANSWERS.split()])
        section = Section({**shared.data, **own.data}, own.place)
        item = Item(
            number=number,
            low=section.need("low", int),
            high=section.need("high", int),
            topic=_name(section, "topic"),
            optional=section.get("optional", False),
            region=section.maybe("region", str),
            higher_is_better=section.get("higher_is_better", False),
        )
        if not 0 <= item.low < item.high <= MAX_CODE:
            raise section.fault(f"'low' must be below 'high', and both from 0 to {MAX_CODE}.")
        if item.region is not None and item.region not in REGIONS:
            raise section.fault(f"'region' must be one of: {', '.join(REGIONS)}.")
        items.append(item)
    return tuple(items)


def _form(section: Section, count: int) -> OfficialForm:
    section.allow(["stems", "anchors", "licensed_text"])
    anchors: list[Anchors] = []
    for data in section.get("anchors", list[object]()):
        run = Section(data, f"[form], anchors {len(anchors) + 1}")
        run.allow(["from", "lowest"])
        if run.need("lowest", str) not in get_args(Amount):
            raise run.fault(f"'lowest' must be one of: {', '.join(get_args(Amount))}.")
        anchors.append(Anchors(run.need("from", int), cast(Amount, run.data["lowest"])))
    stems = section.get("stems", list[int]())
    for setting, numbers in (("stems", stems), ("anchors", [run.first for run in anchors])):
        in_range = all(type(number) is int and 1 <= number <= count for number in numbers)
        if not in_range or numbers != sorted(set(numbers)):
            raise section.fault(f"{setting!r} must give rising item numbers from 1 to {count}.")
    return OfficialForm(tuple(stems), tuple(anchors), section.get("licensed_text", False))


def _scales(file: Section, items: tuple[Item, ...]) -> tuple[Scale, ...]:
    entries = file.need("scales", list)
    if len(entries) > MAX_SCALES:
        raise file.fault(f"{len(entries)} scales is over the limit of {MAX_SCALES}.")
    scales = [_scale(Section(data, f"Scale {n}"), items) for n, data in enumerate(entries, 1)]
    keys = [scale.key for scale in scales]
    plain = [scale.key for scale in scales if not scale.needs]
    for scale in scales:
        if keys.count(scale.key) > 1:
            raise file.fault(f"two scales have the key {scale.key!r}.")
        if any(key not in plain for key in scale.needs):
            raise file.fault(f"{scale.key!r} may only need other scales that need none themselves.")
    if sum(scale.method == "table" for scale in scales) > 1:
        raise file.fault("only one scale can be scored by a conversion table.")
    return tuple(scales)


def _scale(section: Section, every_item: tuple[Item, ...]) -> Scale:
    section.allow(_SCALE.split())
    key = section.need("key", str)
    if not _SCALE_KEY.fullmatch(key) or _RESERVED.fullmatch(key):
        raise section.fault(
            "'key' must be up to 24 small letters, digits and underscores, as in total, "
            "and not id, positive, borderline, complete or an item's name such as q1."
        )
    if section.need("method", str) not in get_args(Method):
        raise section.fault(f"'method' must be one of: {', '.join(get_args(Method))}.")
    method = cast(Method, section.data["method"])
    numbers = section.get("items", [item.number for item in every_item])
    if not numbers or any(type(n) is not int or not 1 <= n <= len(every_item) for n in numbers):
        raise section.fault(f"'items' must list item numbers from 1 to {len(every_item)}.")
    if len(set(numbers)) < len(numbers):
        raise section.fault("'items' lists an item twice.")
    items = [every_item[number - 1] for number in numbers]
    low, high = _range(section, method, items)
    fewest = len(items) if method == "products" else 1
    min_answered = section.get("min_answered", max(fewest, (len(items) + 1) // 2))
    if not fewest <= min_answered <= len(items):
        raise section.fault(f"'min_answered' must be from {fewest} to {len(items)}.")
    for setting in ("noise", "borderline_within"):
        size = section.maybe(setting, float)
        if size is not None and not 0 < size <= high - low:
            raise section.fault(f"{setting!r} must be above 0 and at most {high - low:g}.")
    thresholds = {name: section.maybe(name, float) for name in ("cutoff", "worsening")}
    published = section.get("published", list[str]())
    if any(not isinstance(name, str) or thresholds.get(name) is None for name in published):
        raise section.fault("'published' may list cutoff and worsening, where they are set.")
    scale = Scale(
        key=key,
        name=_name(section, "name"),
        higher_is_better=section.need("higher_is_better", bool),
        low=low,
        high=high,
        items=tuple(numbers),
        method=method,
        min_answered=min_answered,
        needs=tuple(section.get("needs", list[str]())),
        borderline_within=section.get("borderline_within", 0.0),
        worsens_only_while_positive=section.get("worsens_only_while_positive", False),
        noise=section.maybe("noise", float),
        bands=_bands(section, low, high),
    ).with_thresholds(thresholds)
    if scale.cutoff is None and (scale.worsens_only_while_positive or scale.borderline_within):
        raise section.fault("'worsens_only_while_positive' and 'borderline_within' need a cutoff.")
    if all(item.higher_is_better != scale.higher_is_better for item in items) and method == "sum":
        raise section.fault(
            "every item runs the other way from this sum. Set 'higher_is_better' on the items too."
        )
    return replace(
        scale, cutoff_published="cutoff" in published, worsening_published="worsening" in published
    )


def _range(section: Section, method: Method, items: list[Item]) -> tuple[int, int]:
    if method in ("mean", "filled-sum", "table") and len({(i.low, i.high) for i in items}) > 1:
        raise section.fault(f"the items of a {method!r} scale must share one answer range.")
    if method == "products" and len(items) % 2:
        raise section.fault("a 'products' scale multiplies pairs, so it needs an even item count.")
    if method in ("sum", "filled-sum"):
        return sum(item.low for item in items), sum(item.high for item in items)
    return (items[0].low, items[0].high) if method == "mean" else (0, 100)


def _bands(scale: Section, low: int, high: int) -> tuple[Band, ...]:
    bands: list[Band] = []
    for data in scale.get("bands", list[object]()):
        section = Section(data, f"{scale.place}, band {len(bands) + 1}")
        section.allow(["up_to", "name"])
        start = bands[-1].high + 1 if bands else low
        bands.append(Band(start, section.need("up_to", int), _name(section, "name")))
    if bands and (bands[-1].high != high or any(band.high < band.low for band in bands)):
        raise scale.fault(f"each band's 'up_to' must rise, and the last must be {high}.")
    return tuple(bands)


def read_wording(instrument: Instrument, language: str, section: Section) -> Wording:
    """Read one language's wording: a `[wording.xx]` table, or a file of the same shape."""
    section.allow(["official", "instructions", "notice", "labels", "questions"])
    questions = []
    for number, entry in enumerate(section.need("questions", list), 1):
        place = f"{section.place}, question {number}"
        own = Section({"text": entry} if isinstance(entry, str) else entry, place)
        own.allow(["text", "stem", "labels"])
        labels = _labels(own if "labels" in own.data else section)
        questions.append(Question(own.need("text", str), own.get("stem", ""), labels))
    wording = Wording(
        language=language,
        official=section.get("official", True),
        instructions=section.need("instructions", str),
        questions=tuple(questions),
        notice=section.get("notice", instrument.notice),
    )
    return check_wording(instrument, wording)


def _labels(section: Section) -> Mapping[int, str]:
    labels = section.get("labels", dict[str, str]())
    for code, label in labels.items():
        if not re.fullmatch(r"0|[1-9][0-9]{0,2}", code) or not isinstance(label, str):
            raise section.fault("""'labels' must look like { 0 = "No", 1 = "Yes" }.""")
    return dict(sorted((int(code), label) for code, label in labels.items()))
