"""Instruments, scores and change between results. No database, network or clock.

>>> import scoring
>>> result = scoring.score(scoring.load("lel"), {1: 2, 2: 1, 3: 0, 4: 0, 5: 0, 6: 1, 7: 0, 8: 0})
>>> result.scores, result.positive
({'total': 6.5}, True)
"""

from scoring.change import Finding, Reason, assess, findings, usable
from scoring.confirming import Fall, Rule, Verdict, verdicts
from scoring.definition import parse_instrument
from scoring.errors import ScoringError
from scoring.instrument import Band, Instrument, Scale
from scoring.item import Item
from scoring.library import built_in, load
from scoring.scores import Result, answer_codes, drivers, score
from scoring.volume import limb_volume, volume_grade
from scoring.wording import Question, Wording
from scoring.wording_meaning import wording_faults
from scoring.wording_template import wording_template
from scoring.wording_text import ParsedWording, parse_wording

__all__ = [
    "Band",
    "Fall",
    "Finding",
    "Instrument",
    "Item",
    "ParsedWording",
    "Question",
    "Reason",
    "Result",
    "Rule",
    "Scale",
    "ScoringError",
    "Verdict",
    "Wording",
    "answer_codes",
    "assess",
    "built_in",
    "drivers",
    "findings",
    "limb_volume",
    "load",
    "parse_instrument",
    "parse_wording",
    "score",
    "usable",
    "verdicts",
    "volume_grade",
    "wording_faults",
    "wording_template",
]
