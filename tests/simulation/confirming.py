"""The rule of docs/confirming.md, written again, and what it promises about re-checks."""

from datetime import timedelta
from math import sqrt
from statistics import fmean

# `ull27` in test_three_years.py keys each scale by its simple threshold.
GLOBAL = 10
NOISE = {GLOBAL: 21, 23: 23, 28: 28, 31: 31}


def errors_down(scale, baseline, *later):
    error = NOISE[scale] / 1.96 / sqrt(2) * sqrt(1 / len(later) + 1 / len(baseline))
    return (fmean(later) - fmean(baseline)) / error


def expected(results, unchecked, repeats):
    """Which results alert and which are watched, by position. Higher scores are worse here.

    `unchecked` had no re-check, and `repeats` alerted because nobody reached the patient last time.
    """
    alerts, watched, baselines, held = [], [], {}, None
    for position, scores in enumerate(results):
        down = {k: errors_down(k, baselines[k], v) for k, v in scores.items() if k in baselines}
        lead, joining = down.pop(GLOBAL, 0), [scores]
        alert = lead >= 2 or any(each >= 2.8 for each in down.values())
        alert |= position in repeats
        if held and GLOBAL in scores:
            alert |= errors_down(GLOBAL, baselines[GLOBAL], held[GLOBAL], scores[GLOBAL]) >= 1.28
            joining, held = [held, scores] if lead < 2 else joining, None
        elif lead >= 0.7 and not alert:
            watched.append(position)
            alert = position in unchecked
            if not alert:
                held = scores
                continue
        if alert:
            alerts.append(position)
        for scale in NOISE:
            if new := [each[scale] for each in joining if scale in each]:
                baselines[scale] = (new if alert else baselines.get(scale, []) + new)[:4]
    return alerts, watched


def check(results, screenings, alerts, watches, zone, downtime, now):
    """Checks one patient. `results` holds the scores of each of their closed `screenings`."""
    ids = [each.id for each in screenings]
    unchecked = {ids.index(each.screening_id) for each in watches if each.state == "unchecked"}
    repeats = {ids.index(a.screening_id) for a in alerts if {"kind": "repeat"} in a.reasons}
    alerting, watched = expected(results, unchecked, repeats)
    assert sorted(ids.index(a.screening_id) for a in alerts if a.kind == "worsened") == alerting
    assert [ids.index(watch.screening_id) for watch in watches] == watched
    for watch, position in zip(watches, watched, strict=True):
        began, ended = watch.started_at, watch.ended_at or now
        was_down = began < downtime[1] and ended > downtime[0]
        assert was_down or ended - began < timedelta(days=28 + 7 + 14 + 2), "watched too long"
        why = watch.reasons[-1].get("why")
        if why == "unanswered":
            meanwhile = [n for n, each in enumerate(screenings) if began < each.closed_at <= ended]
            assert was_down or meanwhile
            assert not any(GLOBAL in results[n] for n in meanwhile if n != position)
        else:
            assert why in (None, "opted_out") or was_down
    for screening in screenings:
        if screening.due_on is None:
            opened = screening.opened_at
            [watch] = [w for w in watches if w.started_at < opened <= (w.ended_at or now)]
            gap = opened.astimezone(zone).date() - watch.started_at.astimezone(zone).date()
            assert (screening.is_recheck, gap.days >= 28) == (True, True)
