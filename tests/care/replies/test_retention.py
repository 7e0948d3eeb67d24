from bot.care.replies import inbox, retention
from storage.models.messages import Message, Reply


def sweep(world):
    list(retention.sweep(world.clinic))


def test_old_text_goes_but_answers_and_words_nobody_has_dealt_with_stay(make_world):
    world = make_world(retention_days=30)
    phone = world.enrol()
    phone.complete([1] * 13)
    phone.say("my sleeve has worn out", "my glove has worn out", "chest pain")
    world.do(inbox.mark_handled, world.rows(Reply, Reply.inbox.is_not(None))[0].id)
    world.wait(days=31)
    phone.say("thank you")
    assert sum(bool(message.body) for message in world.rows(Message)) > 13
    sweep(world)

    assert [reply.body for reply in world.rows(Reply) if reply.body] == [
        "my glove has worn out",
        "chest pain",
        "thank you",
    ]
    assert {message.body for message in world.rows(Message)} == {None}
    assert phone.record["screenings"][0]["scores"] == {"total": 13}


def test_without_the_setting_all_text_is_kept(world):
    world.enrol().say("1")
    world.wait(days=4000)

    def texts():
        return [
            row.body for row in world.rows(Reply) + world.rows(Message, Message.channel == "sms")
        ]

    before = texts()
    sweep(world)
    assert texts() == before
    assert before[0] == "1"
    assert "Riverside Clinic" in before[1]


def test_a_receipt_is_kept_for_as_long_as_its_message_could_come_again(world):
    by_sms, by_telegram = world.enrol(), world.enrol(telegram=True)
    for phone in (by_sms, by_telegram):
        phone.say("my sleeve has worn out", provider_id="41")
    world.wait(days=8)
    sweep(world)
    for phone in (by_sms, by_telegram):
        phone.say("my sleeve has worn out", provider_id="41")

    # Twilio's list has not been read since, while Telegram may have begun its numbers again.
    assert (len(by_sms.inbox), len(by_telegram.inbox)) == (1, 2)
