"""Settings: when a result raises an alert. A change is replayed on past results first."""

import json

from flask import Response, abort, make_response, render_template, url_for
from flask.typing import ResponseReturnValue

from bot.care.alerts import watches
from bot.care.instruments import catalogue, threshold_preview, worsening_rules
from bot.care.screenings import extra_questions
from bot.dialogue.extra_questions import QUESTIONS
from bot.dialogue.texts import built_in_texts
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, reading, working
from scoring import Instrument, Rule, burden, confirming

pages = guarded("thresholds")

_RULES = ("cutoff", "worsening")
_SIMULATED = "ull27"


@pages.get("/settings/thresholds")
@allow(Level.ADMIN)
def index() -> Response:
    work = reading()
    instruments = [catalogue.instrument(work, key) for key in catalogue.keys(work)]
    rules = {
        each.key: worsening_rules.rule_for(work, each)
        for each in instruments
        if worsening_rules.can_confirm(each)
    }
    page = render_template("settings/thresholds.html", instruments=instruments, rules=rules)
    response = make_response(page)
    response.call_on_close(burden.table)  # takes a moment once, and the next page may need it
    return response


@pages.route("/settings/thresholds/<key>", methods=["GET", "POST"])
@allow(Level.ADMIN)
def change(key: str) -> ResponseReturnValue:
    if key not in catalogue.keys(reading()):
        abort(404)
    defaults, current = catalogue.definition(reading(), key), catalogue.instrument(reading(), key)
    form = Form(
        **{
            f"{scale.key}-{rule}": f"{value:g}"
            for scale in current.scales
            for rule in _RULES
            if (value := getattr(scale, rule)) is not None
        }
    )
    replayed = proposal = None
    if form.sent:
        overrides = _overrides(form, defaults)
        proposal = json.dumps(overrides)
        if not form.errors and form["replayed"] == proposal:
            with working() as work:
                catalogue.set_thresholds(work, key, overrides, by=actor())
            return done("Thresholds saved. They apply to results from now on.", url_for(".index"))
        replayed = None if form.errors else threshold_preview.compare(reading(), key, overrides)
    return form.page(
        "settings/threshold.html",
        instrument=defaults,
        rule=worsening_rules.rule_for(reading(), current),
        can_confirm=worsening_rules.can_confirm(current),
        replayed=replayed,
        proposal=proposal,
        burden=burden.table() if key == _SIMULATED else None,
        simulated_patients=burden.PATIENTS,
    )


@pages.route("/settings/thresholds/<key>/rule", methods=["GET", "POST"])
@allow(Level.ADMIN)
def rule(key: str) -> ResponseReturnValue:
    if key not in catalogue.keys(reading()):
        abort(404)
    instrument = catalogue.instrument(reading(), key)
    form = Form(rule=worsening_rules.rule_for(reading(), instrument))
    if form.sent:
        with form.checking():
            chosen = form.choice("rule", Rule, "a rule")
            with working() as work:
                worsening_rules.set_rule(work, key, chosen, by=actor())
            return done("Rule saved. It applies to results from now on.", url_for(".index"))
    can_confirm = worsening_rules.can_confirm(instrument)
    return form.page(
        "settings/rule.html",
        instrument=instrument,
        days=confirming.recheck_days(instrument),
        simulated=burden.compare_rules(instrument) if can_confirm else None,
        simulated_patients=burden.PATIENTS,
        replayed=threshold_preview.compare_rules(reading(), key) if can_confirm else None,
        watched=watches.count_waiting(reading(), key),
    )


@pages.route("/settings/follow-up-questions", methods=["GET", "POST"])
@allow(Level.ADMIN)
def follow_up_questions() -> ResponseReturnValue:
    form = Form(state="on" if extra_questions.is_enabled(reading()) else "off")
    if form.sent and form["state"] in ("on", "off"):
        with working() as work:
            extra_questions.set_enabled(work, form["state"] == "on", by=actor())
        return done(f"Follow-up questions are {form['state']}.", url_for(".follow_up_questions"))
    if form.sent:
        form.refuse("state", "Choose yes or no.")
    texts = built_in_texts("en")
    return form.page("settings/follow_up_questions.html", questions=QUESTIONS, texts=texts)


def _overrides(form: Form, defaults: Instrument) -> catalogue.Overrides:
    """Only what differs from the defaults. An empty box switches a rule off."""
    overrides: dict[str, dict[str, float | None]] = {}
    for scale in defaults.scales:
        for rule in _RULES:
            field = f"{scale.key}-{rule}"
            with form.checking(), catalogue.refusing(field):
                if (value := form.number(field)) != getattr(scale, rule):
                    scale.with_thresholds({rule: value})
                    overrides.setdefault(scale.key, {})[rule] = value
    return overrides
