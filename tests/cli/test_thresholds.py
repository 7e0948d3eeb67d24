def test_the_rule_is_shown_and_chosen(cli):
    assert "rule: simple" in cli("thresholds", "rule", "ull27").output
    assert "asked again after 28 days" in cli("thresholds", "rule", "ull27", "confirm").output
    assert "not the threshold of 10" in cli("thresholds", "show", "ull27").output
    assert "fall of 10 or more" in cli("thresholds", "rule", "ull27", "simple").output


def test_the_rule_is_refused_where_noise_is_not_known(cli):
    refused = cli("thresholds", "rule", "lel", "confirm")
    assert (refused.exit_code, "lel has none" in refused.output) == (1, True)


def test_follow_up_questions_are_off_until_turned_on(cli):
    assert "are off" in cli("thresholds", "follow-up-questions").output
    cli("thresholds", "follow-up-questions", "on")
    assert "are on" in cli("thresholds", "follow-up-questions").output
