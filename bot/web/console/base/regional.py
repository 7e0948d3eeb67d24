"""Spells the pages as the clinic's region does.

Templates are written in British English, with "lymphedema". They are respelt as they are
compiled, so nothing that a person typed is ever changed.
"""

import re
from collections.abc import Iterator, Mapping

from flask import Flask
from jinja2.ext import Extension
from jinja2.lexer import TOKEN_DATA, TOKEN_STRING, Token, TokenStream

_AMERICAN_REGIONS = ("US", "PR", "GU", "VI", "AS", "MP", "PH")
_PROGRAM = {"programme": "program", "programmes": "programs"}
_OEDEMA = {"lymphedema": "lymphoedema"}
_AMERICAN = _PROGRAM | {
    "enrol": "enroll",
    "enrols": "enrolls",
    "enrolment": "enrollment",
    "enrolments": "enrollments",
    "licence": "license",
    "colour": "color",
    "centre": "center",
    "centimetres": "centimeters",
    "millilitres": "milliliters",
    "labelled": "labeled",
    "organisation": "organization",
    "recognise": "recognize",
    "recognised": "recognized",
    "unrecognised": "unrecognized",
    "spelt": "spelled",
    "tick": "check",
    "ticked": "checked",
    "cut-off": "cutoff",
    "cut-offs": "cutoffs",
}
_WORD = re.compile(r"(?<![\w/.-])[A-Za-z][a-z-]+(?![\w/]|\.\w)")
_MARKUP = re.compile(r"(<code\b|</code>|<|>)")


def respelt(text: str, region: str) -> str:
    """Respell our own words for a region. Never pass it what a person typed."""
    spellings = _spellings(region)

    def respell(match: re.Match[str]) -> str:
        word = spellings.get(match[0].lower())
        if word is None:
            return match[0]
        return word.capitalize() if match[0][0].isupper() else word

    return _WORD.sub(respell, text)


def install(app: Flask, region: str) -> None:
    """Respell every template, and the tables of labels that have been given to templates."""
    pages = app.jinja_env
    pages.extend(region=region)
    pages.add_extension(_Respelling)
    pages.filters["respelt"] = lambda text: respelt(text, region)
    for name, labels in pages.globals.items():
        if name.isupper() and isinstance(labels, dict):
            pages.globals[name] = {
                key: respelt(label, region) if type(label) is str else label
                for key, label in labels.items()
            }


def _spellings(region: str) -> Mapping[str, str]:
    if region in _AMERICAN_REGIONS:
        return _AMERICAN
    if region == "CA":
        return _PROGRAM
    return _PROGRAM | _OEDEMA if region == "AU" else _OEDEMA


class _Respelling(Extension):
    """Respells a template's text and its quoted labels, but not its tags, code or keys."""

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        region: str = vars(self.environment)["region"]
        closer = None  # what will end the tag or the code that we are inside
        for token in stream:
            value = token.value
            if token.type == TOKEN_STRING and (value[:1].isupper() or " " in value):
                value = respelt(value, region)
            elif token.type == TOKEN_DATA:
                value = ""
                for piece in _MARKUP.split(token.value):
                    if closer is None and piece in ("<", "<code"):
                        closer = ">" if piece == "<" else "</code>"
                    value += piece if closer else respelt(piece, region)
                    if piece == closer:
                        closer = None
            yield Token(token.lineno, token.type, value)
