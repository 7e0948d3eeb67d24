"""Settings: who is emailed, and the texts that a clinic may reword."""

import re
from hashlib import sha256
from typing import get_args

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bot.care.alerts import recipients as alert_recipients
from bot.care.core import preferences, validation
from bot.care.outbox import patient_texts
from bot.care.patients import facts
from bot.dialogue.reading import languages
from bot.dialogue.segments import segments
from bot.dialogue.texts import EDITABLE, built_in_texts, placeholders
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, reading, working

pages = guarded("preferences")

_AUDIENCES: tuple[preferences.Audience, ...] = get_args(preferences.Audience)
_EXAMPLES = {"interval": "3 months", "count": 13, "minutes": 4}


@pages.route("/settings/recipients", methods=["GET", "POST"])
@allow(Level.ADMIN)
def recipients() -> ResponseReturnValue:
    view = reading()
    sites = {
        _field_for(site): site for site in (*alert_recipients.by_site(view), *facts.sites(view))
    }
    form = Form(
        **{name: "\n".join(preferences.get(view, name, [])) for name in _AUDIENCES},
        **{name: "\n".join(alert_recipients.for_site(view, site)) for name, site in sites.items()},
    )
    if form.sent:
        with form.checking(), working() as work:
            for name in _AUDIENCES:
                preferences.set_recipients(work, name, _addresses(form[name]), by=actor())
            for box in filter(request.form.__contains__, sites):
                addresses = _addresses(form[box])
                alert_recipients.set_for_site(work, sites[box], addresses, field=box, by=actor())
            return done("Recipients saved.", url_for(".recipients"))
    return form.page(
        "settings/recipients.html", nobody=not preferences.recipients(view, "alert_to"), sites=sites
    )


def _addresses(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


def _field_for(site: str) -> str:
    """Name a site's box so that it stays the same when other sites come and go."""
    return f"site_{sha256(validation.folded(site).encode()).hexdigest()[:12]}"


@pages.get("/settings/texts")
@allow(Level.ADMIN)
def list_texts() -> str:
    language = request.args.get("language", "")
    language = language if language in languages() else "en"
    texts = patient_texts.for_patient(reading(), None, language)
    examples = {key: texts.render(key, **_EXAMPLES) for key in EDITABLE}
    return render_template(
        "settings/texts.html",
        language=language,
        languages=[(code, built_in_texts(code)["language_name"]) for code in languages()],
        texts=[(key, EDITABLE[key][0], text, segments(text)) for key, text in examples.items()],
        edited=preferences.edited_texts(reading(), language),
    )


@pages.route("/settings/texts/<language>/<name>", methods=["GET", "POST"])
@allow(Level.ADMIN)
def edit_text(language: str, name: str) -> ResponseReturnValue:
    if language not in languages() or name not in EDITABLE:
        abort(404)
    ours = built_in_texts(language)[name]
    form = Form(text=preferences.edited_texts(reading(), language).get(name, ours))
    if form.sent:
        with form.checking(**{name: "text"}), working() as work:
            preferences.edit_text(work, language, name, form["text"], by=actor())
            return done("Text saved.", url_for(".list_texts", language=language))
    return form.page(
        "settings/text.html",
        language=language,
        purpose=EDITABLE[name][0],
        needed=EDITABLE[name][1],
        offered=sorted({"clinic", "name", "phone", "emergency", "crisis"} | placeholders(ours)),
        ours=ours,
    )
